import { workFolder } from './command.ts';

const folder = workFolder();
folder.write('log.txt', 'Zeit;Lager [°C];Pumpe\n01/02/2024 08:00;61,5;Ein\n01/02/2024 08:01;-999,9;Aus\n');

it('asks for the date order', async () => {
  expect(await folder.refusal('inspect', 'log.txt')).toMatch(/^log\.txt, line 2: .*--date-order/);
});

it('prints JSON, under the corrections given', async () => {
  const flags = [
    '--date-order',
    'dmy',
    '--timezone',
    'Europe/Berlin',
    '--delimiter',
    'semicolon',
    '--bad-value',
    'Lager [°C]=-999,9',
  ];
  expect(JSON.parse(await folder.run('inspect', 'log.txt', '--json', ...flags))).toMatchObject({
    rows: 2,
    first: '2024-02-01T07:00:00.000Z',
    last: '2024-02-01T07:01:00.000Z',
    tags: [{ name: 'Lager [°C]', unit: '°C', good: 1, bad: 1 }, { name: 'Pumpe' }],
  });
});

it('prints a summary for people', async () => {
  const text = await folder.run('inspect', 'log.txt', '--date-order', 'mdy');
  expect(text).toMatch(/2 rows, 2 tags, 4 samples\nFrom 2024-01-02T08:00:00Z/);
  expect(text).toMatch(/Lager \[°C\] +°C +2 +0 +-999.9 +61.5\nPumpe +Ein\/Aus[^]*dead sensor/);
});

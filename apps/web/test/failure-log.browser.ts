import { HISTORY_START, pumpHistory, pumpSheet } from '../../server/test/pump-fleet.ts';
import { useServer } from '../../server/test/server.ts';
import { useBrowser } from './browser.ts';
import { chooseFile, follow, inspect, press } from './gestures.ts';

const server = useServer();
const browser = useBrowser(server);

const hour = (count: number): Date => new Date(HISTORY_START + count * 3_600_000);
const HOURS = 60 * 24;

// The bearings of pumps 1 and 3 heat up from 15 April, and the history ends on 29 April.
const LOG = [
  'Equipment;Work type;Start date;Start time;End date;Remarks',
  'Pump 1;Breakdown;24.04.2024;06:00;29.04.2024;Drive-end bearing seized',
  'Unit 1 / Pump 2;Breakdown;20.04.2024;14:30;;Coupling sheared',
  'Pump 2;Overhaul;10.03.2024;06:00;11.03.2024;Impeller changed',
  'Pump 9;Breakdown;12.03.2024;06:00;;Seal',
].join('\n');

beforeAll(async () => {
  const form = new FormData();
  form.set('file', new Blob([pumpSheet(4)]), 'plant.csv');
  await server.api.send('POST', 'plant-sheet/import', form);
  await server.api.result((await server.api.upload('history.csv', pumpHistory(4, HOURS, [1, 3]))).jobId);
}, 120_000);

test('a log is imported and corrected, and each draft shows what it would have said', async () => {
  const page = await browser.open('/failure-log');
  await page.getByText('Nothing is logged').waitFor();
  await inspect(page, 'log-empty');
  await follow(page, 'Import a log');
  await page.getByText('Its columns').waitFor();
  await inspect(page, 'log-import-empty');
  await chooseFile(page, 'orders.csv', LOG);
  await page.getByRole('row', { name: /^5 No machine goes by "Pump 9"/ }).waitFor();
  await inspect(page, 'log-preview');
  await press(page, 'Import the 3 good rows');

  await press(page, /^Correct the failure of .*Pump 2/);
  await page.getByLabel('First signs').fill('2024-04-17T00:00');
  await inspect(page, 'log-dialog');
  await press(page.getByRole('dialog'), 'Save');
  await page
    .getByRole('row', { name: /Coupling sheared.*17 Apr 2024, 00:00 to 21 Apr 2024, 14:30/ })
    .waitFor();
  await inspect(page, 'log');

  const pumps = (await server.api.all('assets')).filter(({ kind }) => kind === 'equipment');
  for (const [some, last] of [
    [pumps.slice(0, 3), 35 * 24],
    [pumps.slice(3), HOURS],
  ] as const)
    await server.api.post('templates/pump/apply', {
      targets: some.map(({ id }) => ({ assetId: id })),
      ranges: [{ from: hour(0), to: hour(last) }],
    });
  await follow(page, 'Readiness');
  for (const name of [
    /Pump 1.*Ready.*1 of 1 failure caught/,
    /Pump 2.*Doubtful.*no new call before 1 of 1 logged failure/,
    /Pump 3.*Doubtful.*with no logged failure.*1 call in/,
    /Pump 4.*Ready.*None is left/,
  ])
    await page.getByRole('row', { name }).waitFor({ timeout: 90_000 });
  await inspect(page, 'rehearsed-readiness');

  await page.getByRole('link', { name: /Pump 1$/ }).click();
  await page.getByRole('row', { name: /bearing seized.*Caught 9\sd.* of warning/ }).waitFor();
  await page.getByText('Too short to tell').waitFor();
  await inspect(page, 'rehearsal');
  // Approvals lead there.
  await page.goto(`${page.url()}/compare`);
  await page.getByRole('row', { name: /bearing seized.*Caught/ }).waitFor();
  await inspect(page, 'rehearsal-compare');
  for (const [pump, text] of [
    [3, 'None logged'],
    [4, 'No history is left to test it on'],
  ] as const) {
    await follow(page, 'Readiness');
    await page.getByRole('link', { name: new RegExp(`Pump ${pump}$`) }).click();
    await page.getByText(text).waitFor();
    await inspect(page, `rehearsal-pump-${pump}`);
  }
}, 400_000);

test("a machine's label file is imported from its own log, and taken back by its name", async () => {
  const fan = await server.api.post('assets', { kind: 'equipment', name: 'Fan' });
  const page = await browser.open(`/failure-log?asset=${fan.id}`);
  await follow(page, 'Import a log');
  await chooseFile(
    page,
    'labels.csv',
    '2020-02-01T20:00:00.000000,2020-02-03T00:00:00.000000\n2020-07-01T20:00:00.000000,2020-07-03T00:01:00.000000\n',
  );
  await press(page, 'Import 2 rows');
  await page.getByLabel('Search the log').fill('labels.csv');
  await press(page, 'Delete these 2');
  await press(page.getByRole('dialog'), 'Delete');
  await page.getByText('Nothing is logged here').waitFor();
  expect(await server.api.all(`failure-log?assetId=${fan.id}`)).toEqual([]);
}, 120_000);

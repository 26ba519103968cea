import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { gzipSync } from 'node:zlib';
import { read, type Content, type Samples } from '../test/files.ts';
import { iso, serial, spell } from '../test/twin.ts';
import { workbook, zip } from '../test/workbook.ts';
import { tagKey } from './index.ts';

type Cell = string | number;
const pick = <T>(...items: T[]) => fc.noBias(fc.constantFrom(...items));
const spelled =
  (pattern: string, shift = 0) =>
  (time: Date): Cell[] =>
    spell(time, pattern, shift).split('|');
const dayOfYear = (time: Date): number => Math.floor((+time - Date.UTC(time.getUTCFullYear(), 0, 0)) / 864e5);

const TIMES: [names: string, cells: (time: Date) => Cell[], title?: string][] = [
  ['Time', spelled('%Y-%m-%d %H:%M:%S')],
  ['Timestamp (CET)', spelled('%d.%m.%Y %H:%M:%S', 1)],
  ['Time (CST)', spelled('%Y-%m-%d %H:%M:%S', 8)],
  ['Date|PST', spelled('%m/%d/%Y|%H:%M:%S', -8)],
  ['Time', spelled('%Y-%m-%d %H:%M:%S', 9), 'All times are in JST'],
  ['Date|Time', spelled('%m/%d/%Y|%H:%M:%S', -5), 'UTC offset: -5'],
  ['Year|Month|Day|Time', spelled('%Y|%-m|%-d|%H:%M:%S')],
  ['Date|Hour|Minute|Second', spelled('%Y-%m-%d|%-H|%-M|%-S')],
  [
    'Year|DOY|Hour|Minute|Second',
    (time) => [time.getUTCFullYear(), dayOfYear(time), ...spelled('%-H|%-M|%-S')(time)],
  ],
  ['ts', (time) => [+time / 1000]],
  ['Time', (time) => [+time / 1000 + 2_082_844_800]],
  ['Time (s since 1904)', (time) => [+time / 1000 + 2_082_844_800]],
  ['Time', (time) => [`${+time + 62_135_596_800_000}0000`]],
  ['Time', (time) => [serial(time)]],
];
const SIGNALS = ['Oil pressure', 'Inlet pressure'];

const forms = fc.record({
  start: fc.noBias(fc.integer({ min: 0, max: 700 * 24 })).map((hour) => Date.UTC(2022, 0, 1, hour)),
  count: pick(6, 13, 40),
  stepMs: pick(60_000, 600_000, 7_200_000),
  time: pick(...TIMES),
  machines: pick<[string, Cell[]]>(
    ['', ['']],
    ['Asset', ['P-101', 'P-102']],
    ['machineID', [1, 2, 3]],
    ['Pump', [3, 4]],
    ['Objekt', ['Ost', 'West']],
    ['Objekt', [11, 12]],
  ),
  lagMs: pick(0, 1000),
  isLong: fc.boolean(),
  quality: pick<[string, Cell, Cell] | null>(
    null,
    ['Quality', 192, 0],
    ['Confidence', 100, -1],
    ['Status', 'High Alarm', 'Bad'],
    ['QC', 'Good', 'Uncertain'],
  ),
  laterUnit: pick<[string, number] | null>(null, ['kPa', 100], ['MBAR', 1000], ['bara', 1]),
  respells: fc.boolean(),
  hasSecondDate: fc.boolean(),
  order: pick('time', 'machine', 'newest first'),
  container: pick('csv', 'semicolons', 'gzip', 'xlsx', 'parquet', 'zip'),
});
type Form = typeof forms extends fc.Arbitrary<infer Value> ? Value : never;

function write(form: Form): { content: Content; expected: Samples } {
  const {
    count,
    time: [timeNames, timeCells, title],
    machines: [machineName, labels],
    isLong,
    quality,
    laterUnit,
  } = form;
  const expected: Samples = {};
  const records = Array.from({ length: count }, (_, row) =>
    labels.map((label, machine) => ({ row, label, machine })),
  ).flat();
  if (form.order === 'machine') records.sort((a, b) => a.machine - b.machine);
  if (form.order === 'newest first') records.reverse();
  const body = records.flatMap(({ row, label, machine }) => {
    const time = new Date(form.start + row * form.stepMs + machine * form.lagMs);
    const isLater = row % 3 === 2 && row < count - 1;
    const [unit, factor] = (isLater && laterUnit) || ['bar', 1];
    const cells = SIGNALS.map((signal, place): Cell[] => {
      const value = 4.25 + machine + place * 10 + (row % 5) / 2;
      const isBad = quality !== null && row === 1 + 2 * place;
      (expected[machineName ? `${label}.${signal}` : signal] ??= []).push([
        time.toISOString().replace('.000', ''),
        isBad ? NaN : value,
      ]);
      return [
        isBad ? 0 : value * factor,
        ...(quality ? [quality[isBad ? 2 : 1]] : []),
        ...(laterUnit ? [unit] : []),
      ];
    });
    const lead = [...timeCells(time), ...(machineName ? [label] : [])];
    const second = form.hasSecondDate ? [iso(new Date(+time - 17_000 - row * 1000))] : [];
    if (!isLong) return [[...lead, ...cells[0], ...second, ...cells[1]]];
    return SIGNALS.map((signal, place) => [
      ...lead,
      form.respells && isLater ? signal.toUpperCase() : signal,
      ...second,
      ...cells[place],
    ]);
  });
  const group = (name: string, stem: string): string[] => [
    name,
    ...(quality ? [stem + quality[0]] : []),
    ...(laterUnit ? [`${stem}Unit`] : []),
  ];
  const second = form.hasSecondDate ? ['Time of max'] : [];
  const header = [
    ...timeNames.split('|'),
    ...(machineName ? [machineName] : []),
    ...(isLong
      ? ['Tag', ...second, ...group('Value', '')]
      : [...group(SIGNALS[0], `${SIGNALS[0]} `), ...second, ...group(SIGNALS[1], `${SIGNALS[1]} `)]),
  ];
  for (const samples of Object.values(expected)) samples.sort(([a], [b]) => a.localeCompare(b));

  const top: Cell[][] = [...(title ? [[title]] : []), header];
  const text = (lines: Cell[][]): string => `${[...top, ...lines].map((cells) => cells.join()).join('\n')}\n`;
  const contents: Record<string, () => Content> = {
    csv: () => text(body),
    semicolons: () =>
      [...top, ...body].map((cells) =>
        cells.map((cell) => (typeof cell === 'number' ? String(cell).replace('.', ',') : cell)).join(';'),
      ),
    gzip: () => gzipSync(text(body)),
    xlsx: () =>
      workbook({
        Cover: [
          ['Made', '2024-05-01'],
          ['Tags', 2],
        ],
        Data: [...top, ...body],
      }),
    parquet: () =>
      title
        ? text(body)
        : Buffer.from(
            parquetWriteBuffer({
              rowGroupSize: 16,
              columnData: header.map((name, column) => ({
                name,
                data: body.map((cells) => cells[column]),
                type: typeof body[0][column] === 'number' ? 'DOUBLE' : 'STRING',
              })),
            }),
          ),
    zip: () =>
      zip({ 'export/data.csv': text(body), 'export/data (1).csv': text(body), 'README.txt': 'Pumps' }),
  };
  return { content: contents[form.container](), expected };
}

const byKey = (samples: Samples): Samples =>
  Object.fromEntries(Object.entries(samples).map(([tag, list]) => [tagKey(tag), list]));

test('one table in any form gives the same samples or a refusal, never other samples', async () => {
  await fc.assert(
    fc.asyncProperty(forms, async (form) => {
      const { content, expected } = write(form);
      const outcome = await read(content).catch((error: Error) => error);
      if ('samples' in outcome) return expect(byKey(outcome.samples)).toEqual(byKey(expected));
      // Only a form that leaves something open may be refused, and only for that.
      const [names, cells] = form.time;
      const causes = [
        names.includes('CST') && '--timezone',
        names === 'Time' && Number(cells(new Date(form.start))[0]) > 3e9 && '--epoch',
        names.startsWith('Date') && '--date-order',
        form.laterUnit?.[0] === 'bara' && '--unit',
      ];
      expect(`${outcome.name} ${outcome.message}`).toMatch(
        new RegExp(`^InputError.*(?:${causes.filter(Boolean).join('|') || '^'})`),
      );
    }),
    { seed: 1, numRuns: Number(process.env.PRODROME_FUZZ_RUNS ?? 150) },
  );
});

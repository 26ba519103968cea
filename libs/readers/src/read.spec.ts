import fc from 'fast-check';
import { tmpdir } from 'node:os';
import { gzipSync } from 'node:zlib';
import { describeWithPublicData, publicData } from '../../../tools/testing/public-data.ts';
import { read, save, valuesOf, type Content } from '../test/files.ts';
import { iso, long, TWIN, wide } from '../test/twin.ts';
import { workbook } from '../test/workbook.ts';
import { inspectFile, readSamples, readTable } from './index.ts';

const at = (row: number): string => iso(new Date(Date.UTC(2024, 0, 1) + row * 1000));
const many = (count: number): string[] => [
  'time,a,b,c',
  ...Array.from({ length: count }, (_, row) => `${at(row)},${row}.5,1,2`),
];

describe('readTable', () => {
  const muddled = ['time,a,b', `${at(2)},1,2`, `${at(0)},3,4`, `${at(2)},Bad,`, `${at(1)},,`];

  test('sorts by time; the later of two samples wins, and an empty cell is no sample', async () => {
    const { rows, notices } = await readTable(save(muddled));
    expect([...rows.values]).toEqual([3, 4, NaN, NaN, NaN, 2]);
    expect(notices.join()).toMatch(/out of time order.*repeated in 1 row/);
  });

  test('can keep a row for each line', async () => {
    const { rows, summary } = await readTable(save(muddled), { keepRepeats: true });
    expect([...rows.values]).toEqual([3, 4, NaN, NaN, 1, 2, NaN, NaN]);
    expect(summary.rows).toBe(3);
  });

  test('gives a long table the rows of its wide twin', async () => {
    const lines = ['tag,time,value', ...long((tag, time, value) => `${tag},${iso(time)},${value}`)];
    expect((await readTable(save(lines))).rows).toEqual((await readTable(save(wide()))).rows);
  });

  test('counts rows where there is no time, and loses none to a dirty cell', async () => {
    const { rows, hasTime } = await readTable(
      save(['Turbine', 'a,b,c', 'oops,1,2', 'Bad,Bad,Bad', '', '3,4,5', 'Total,5,7']),
    );
    expect([hasTime, [...rows.times], [...rows.values]]).toEqual([
      false,
      [0, 1000, 2000],
      [NaN, 1, 2, NaN, NaN, NaN, 3, 4, 5],
    ]);
  });

  test('reads a single column with decimal commas', async () => {
    expect([...(await readTable(save(['a', '1,5', '2,25']))).rows.values]).toEqual([1.5, 2.25]);
  });
});

describe('readSamples', () => {
  const path = save(many(40_000));

  test('streams every sample in bounded batches, with progress, then the summary', async () => {
    const progress: number[] = [];
    const counts: number[] = [];
    let [sum, total] = [0, 0];
    for await (const event of readSamples(path, { onProgress: (done) => progress.push(done) })) {
      if (event.type === 'summary') total = event.summary.samples;
      else {
        counts.push(event.count);
        sum += event.values.reduce((a, b) => a + b);
      }
    }
    expect([counts.reduce((a, b) => a + b), total, sum]).toEqual([
      120_000,
      120_000,
      40_000 ** 2 / 2 + 120_000,
    ]);
    expect(Math.max(...counts)).toBeLessThan(100_000);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
  });

  test('stops when cancelled', async () => {
    const controller = new AbortController();
    const events = readSamples(path, { signal: controller.signal });
    await events.next();
    controller.abort(new Error('cancelled'));
    await expect(events.next()).rejects.toThrow('cancelled');
  });

  test('refuses a file with no times', async () => {
    await expect(readSamples(save(['a,b', '1,2'])).next()).rejects.toThrow('no column holds dates and times');
  });
});

describe('damaged rows', () => {
  test('a rare one is skipped and named', async () => {
    const lines = many(300)
      .with(1, '2024-02-30 00:00:00,1,2,3')
      .with(100, `${at(99)},1,2,3,4`);
    const { summary } = await read(lines);
    expect(summary.rows).toBe(298);
    expect(summary.skipped.map(({ firstLine, count }) => [firstLine, count])).toEqual([
      [2, 1],
      [101, 1],
    ]);
  });

  test('many stop the reading, unless it is told to go on', async () => {
    const lines = many(10).with(5, 'yesterday,1,2,3');
    await expect(read(lines)).rejects.toThrow(
      /line 6: the time cannot be read: "yesterday,1,2,3" \(1 of 10 rows\)/,
    );
    expect((await read(lines, { skipUnreadableRows: true })).summary.rows).toBe(9);
  });
});

describe('refusals name the file and the cause', () => {
  const book = workbook({ Notes: [['Read me']], Data: wide().map((line) => line.split(',')) });

  test.each<[string, Content, RegExp]>([
    ['empty', '', /is empty/],
    ['only a header', ['time,a,b'], /no rows of readings/],
    ['only times', ['time', at(0), at(1)], /no rows of readings/],
    ['prose', ['Dear colleague,', 'here is the data.'], /no rows of readings/],
    ['binary', Buffer.from(Array.from({ length: 999 }, (_, index) => (index * 37) % 256)), /not a text file/],
    ['JSON', '[{"time": 1}]', /JSON/],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old .xls/],
    ['gzip cut short', gzipSync(many(500).join('\n')).subarray(0, 900), /stops short/],
    ['a workbook cut short', book.subarray(0, 500), /damaged/],
    ['a cell of endless text', workbook({ S: [[{ xml: `><v>${'1'.repeat(3 << 20)}</v>` }]] }), /unusual way/],
    ['endless nesting', workbook({ S: [[{ xml: `>${'<a>'.repeat(1000)}` }]] }), /unusual way/],
    ['an open quote', [...many(3), `${at(4)},"1,2,3`, `${at(5)},1,2,3`], /line 5: a quote/],
    [
      'times in an unknown form',
      ['time,a', 'week 3 day 2,1', 'week 3 day 3,2'],
      /line 2: "week 3 day 2" in column 1/,
    ],
    ['a second table', [...many(3), 'time,c,b,a', `${at(4)},1,2,3`], /line 5: a second header/],
    [
      'tags in blocks',
      ['Tag: A', 'Time,Value', `${at(0)},1`, 'Tag: B', 'Time,Value', `${at(0)},2`],
      /line 4: the values of another tag/,
    ],
    [
      'a long table with no tag names',
      ['tag,time,value', `,${at(0)},1`, `,${at(0)},2`],
      /line 2: the tag has no name/,
    ],
    ['times along a line', [`Tag,${at(0)},${at(1)},${at(2)}`, 'A,1,2,3'], /Transpose/],
    ['rounded Unix times', ['time,a', '1.7105E+12,1', '1.7105E+12,2'], /rounded the times/],
    ['an endless line', `time,a\n${'x'.repeat(5 << 20)}`, /line 2: this line is over 4 MB/],
  ])('%s', async (_, content, message) => {
    const error = await read(content).catch((thrown: Error) => thrown);
    expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(/^export\.csv[:,]/) });
    expect((error as Error).message).toMatch(message);
  });

  test('a missing file, a folder and a missing sheet', async () => {
    await expect(inspectFile('absent.csv')).rejects.toThrow('absent.csv: there is no such file');
    await expect(inspectFile(tmpdir())).rejects.toThrow('is a folder');
    await expect(read(book, { sheet: 'Other' })).rejects.toThrow('The sheets are "Notes", "Data"');
  });

  test('a sheet is chosen by name or number', async () => {
    for (const sheet of ['data', '2']) expect((await read(book, { sheet })).samples).toEqual(TWIN);
  });

  test('damage anywhere gives samples or a refusal, never a crash', async () => {
    const originals = [
      Buffer.from(wide().join('\n')),
      Buffer.from(long((tag, time, value) => `${tag};${+time};${value}`).join('\n')),
      book,
    ];
    const edits = fc.array(
      fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\n\t-:.9')))),
      { minLength: 1, maxLength: 30 },
    );
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...originals), edits, fc.nat(), async (original, changes, cut) => {
        const bytes = Buffer.from(original.subarray(0, cut % 3 ? undefined : 1 + (cut % original.length)));
        for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
        await readTable(save(bytes)).catch((error: Error) =>
          expect(error).toMatchObject({ name: 'InputError' }),
        );
      }),
      { seed: 1, numRuns: Number(process.env.PRODROME_FUZZ_RUNS ?? 150) },
    );
  });
});

test('corrections override what would be worked out', async () => {
  const lines = [
    'x;y;z;w',
    'Made;At;Id;Reading',
    `2020-01-01 00:00;${at(0)};7;1.5`,
    `2020-01-02 00:00;${at(1)};8;2.5`,
  ];
  const { samples, summary } = await read(lines, {
    headerLine: 2,
    timeColumn: 2,
    tagColumn: 3,
    valueColumn: 4,
    delimiter: ';',
  });
  expect([valuesOf(samples), summary.first]).toEqual([{ 7: [1.5], 8: [2.5] }, '2024-01-01T00:00:00.000Z']);
});

describeWithPublicData('real exports', () => {
  test.each([
    ['compressor.csv', { rows: 3601, first: '2021-04-15T10:00:00.000Z' }, 7],
    ['wincc-long.csv', { rows: 66, samples: 459, first: '2023-02-10T17:45:20.000Z' }, 7],
    ['solar-controller.csv', { rows: 576, first: '2016-12-28T14:24:00.000Z' }, 26],
    ['pv-four-header-rows.csv', { rows: 1440, first: '1990-10-09T00:00:00.000Z' }, 19],
  ])('%s', async (name, reading, tagCount) => {
    const summary = await inspectFile(publicData('exports', name));
    expect(summary).toMatchObject(reading);
    expect(summary.tags).toHaveLength(tagCount);
  });
});

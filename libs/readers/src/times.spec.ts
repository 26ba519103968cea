import fc from 'fast-check';
import { read, timesOf, valuesOf } from '../test/files.ts';
import { serial, spell } from '../test/twin.ts';
import { workbook } from '../test/workbook.ts';
import type { ReadRequest } from './index.ts';

const table = (times: string[]): string[] => ['time,a', ...times.map((time, row) => `${time},${row}`)];
const days = async (times: string[], request?: ReadRequest): Promise<string[]> =>
  timesOf((await read(table(times), request)).samples).map((time) => time.slice(0, 10));
const HOUR = 3_600_000;

describe('day and month order', () => {
  test('asks when nothing settles it, and takes the answer', async () => {
    const times = ['01/02/2024 10:00', '01/02/2024 11:00'];
    await expect(days(times)).rejects.toThrow(
      /export.csv, line 2: "01\/02\/2024 10:00" may be 1 February 2024 or 2 January 2024.*--date-order/,
    );
    expect((await days(times, { dateOrder: 'dmy' }))[0]).toBe('2024-02-01');
    expect((await days(times, { dateOrder: 'mdy' }))[0]).toBe('2024-01-02');
  });

  test('AM and PM do not settle it', async () => {
    await expect(days(['1/2/2024 1:00 PM'])).rejects.toThrow('--date-order');
  });

  test('does not ask when both readings are the same', async () => {
    expect(await days(['03/03/21 10:00'])).toEqual(['2021-03-03']);
  });

  test('takes the only reading that runs on, and says so', async () => {
    expect(await days(['01/02/2024', '02/02/2024', '03/02/2024'])).toEqual([
      '2024-02-01',
      '2024-02-02',
      '2024-02-03',
    ]);
    expect((await read(table(['02/01/2024', '02/02/2024']))).notices).toContain('month first');
  });

  test('a day over 12 counts however far down it is', async () => {
    const early = Array.from({ length: 20_000 }, (_, row) =>
      spell(new Date(Date.UTC(2024, 1, 1) + row * 1000), '%d/%m/%Y %H:%M:%S'),
    );
    expect((await days([...early, '25/07/2024 00:00:00']))[0]).toBe('2024-02-01');
  });

  test('another time column settles it', async () => {
    const { summary } = await read([
      'VarName,TimeString,VarValue,Time_ms',
      `A,2/10/2023 5:45:20 PM,1,${serial(new Date('2023-10-02T17:45:20Z')) * 1e6}`,
    ]);
    expect(summary.first).toBe('2023-10-02T17:45:20.000Z');
  });

  test('refuses both orders in one file, and an order that the file contradicts', async () => {
    await expect(days(['13/01/2024', '01/14/2024'])).rejects.toThrow(/line 3.*other way round.*line 2/);
    await expect(days(['13/01/2024'], { dateOrder: 'mdy' })).rejects.toThrow(
      /line 2.*not a date when read month first/,
    );
  });

  test('refuses dates that a spreadsheet has half swapped', async () => {
    const swapped = ['2024-11-03', '2024-12-03'].map((day) => [{ serial: serial(new Date(day)) }, 1]);
    await expect(read(workbook({ S: [['time', 'a'], ...swapped, ['13/03/2024 00:00', 1]] }))).rejects.toThrow(
      'swapped',
    );
  });

  test('any run of hours is read right or asked about, never misread', async () => {
    const patterns = [
      '%d/%m/%Y %H:%M',
      '%-m/%-d/%Y %-I:%M %p',
      '%d/%m/%y %H:%M',
      '%m-%d-%y %H:%M',
      '%d.%m.%y %H:%M',
    ];
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 0, max: 300_000 }),
        fc.integer({ min: 1, max: 40 }),
        fc.constantFrom(...patterns),
        async (start, count, pattern) => {
          const times = Array.from(
            { length: count },
            (_, row) => new Date(Date.UTC(1995, 0) + (start + 7 * row) * HOUR),
          );
          const outcome = await read(table(times.map((time) => spell(time, pattern)))).catch(
            (error: Error) => error.message,
          );
          if (typeof outcome !== 'string')
            return expect(timesOf(outcome.samples).map(Date.parse)).toEqual(times.map(Number));
          expect(outcome).toContain('--date-order');
          expect(new Set(times.map((time) => time.getUTCDate())).size).toBe(1);
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });
});

describe('zones', () => {
  const local = (time: number, timeZone: string): string => new Date(time).toLocaleString('sv', { timeZone });
  const CHANGES: [string, string][] = [
    ['Europe/Berlin', '2024-10-27T01:00Z'],
    ['America/Chicago', '2023-11-05T07:00Z'],
    ['Australia/Lord_Howe', '2024-04-06T15:00Z'],
    ['America/Sao_Paulo', '2018-02-18T02:00Z'],
    ['Europe/Berlin', '2024-03-31T01:00Z'],
  ];

  test.each(CHANGES)(
    '%s keeps every row across %s, at any pace and in either direction',
    async (timezone, change) => {
      for (const minutes of [1, 10, 30, 60]) {
        const times = Array.from(
          { length: 360 / minutes },
          (_, row) => Date.parse(change) - 3 * HOUR + row * minutes * 60_000,
        );
        for (const order of [times, times.toReversed()]) {
          const { samples } = await read(
            ['time,a', ...order.map((time) => `${local(time, timezone)},${time}`)],
            { timezone },
          );
          expect(samples.a.map(([time, value]) => [Date.parse(time), value])).toEqual(
            times.map((time) => [time, time]),
          );
        }
      }
    },
  );

  test('each tag of a long table has its own two passes', async () => {
    const clock = ['01:30', '02:00', '02:30', '02:00', '02:30', '03:00'];
    const lines = ['A', 'B'].flatMap((tag) => clock.map((time, row) => `${tag},2024-10-27 ${time},${row}`));
    const { samples } = await read(['tag,time,value', ...lines], { timezone: 'Europe/Berlin' });
    expect(valuesOf(samples)).toEqual({ A: [0, 1, 2, 3, 4, 5], B: [0, 1, 2, 3, 4, 5] });
  });

  test('passes that were sorted by local time are told apart', async () => {
    const clock = ['01:20', '01:40', '02:00', '02:00', '02:20', '02:20', '02:40', '02:40', '03:00'];
    const { samples } = await read(table(clock.map((time) => `2024-10-27 ${time}`)), {
      timezone: 'Europe/Berlin',
    });
    expect(valuesOf(samples).a).toEqual([0, 1, 2, 4, 6, 3, 5, 7, 8]);
  });

  test("spring's missing hour is reported and not stored", async () => {
    const { samples, notices } = await read(
      table(['01:30', '02:30', '03:30'].map((time) => `2024-03-31 ${time}`)),
      { timezone: 'Europe/Berlin' },
    );
    expect(timesOf(samples)).toEqual(['2024-03-31T00:30:00Z', '2024-03-31T01:30:00Z']);
    expect(notices).toMatch(/does not exist.*line 3/);
  });

  test('a repeated hour read as UTC asks for the zone', async () => {
    const { notices } = await read(
      table(['02:00', '02:30', '02:00', '02:30'].map((time) => `2024-10-27 ${time}`)),
    );
    expect(notices).toMatch(/goes back an hour at line 4.*--timezone/);
  });

  test("a time's own offset beats the zone given", async () => {
    expect((await read(table(['2024-01-01T00:00:00Z']), { timezone: '+08:00' })).summary.first).toBe(
      '2024-01-01T00:00:00.000Z',
    );
  });

  test('an abbreviation with two meanings needs the zone', async () => {
    const file = table(['Tue Jan 02 08:00:00 CST 2024']);
    await expect(read(file)).rejects.toThrow(/"CST".*--timezone/);
    expect((await read(file, { timezone: 'Asia/Shanghai' })).summary.first).toBe('2024-01-02T00:00:00.000Z');
  });

  test.each(['Mars/Olympus', 'BST', '+25:00'])('%s is refused as a zone', async (timezone) => {
    await expect(read(table(['2024-01-01']), { timezone })).rejects.toThrow('Not a time zone');
  });
});

test('midnight as a bare date or as 24:00, and fractions of a second', async () => {
  const { samples } = await read(table(['2024-01-01 23:59:59.25', '2024-01-02', '2024-01-02 24:00']));
  expect(timesOf(samples)).toEqual([
    '2024-01-01T23:59:59.250Z',
    '2024-01-02T00:00:00Z',
    '2024-01-03T00:00:00Z',
  ]);
});

test('a date beside an hour', async () => {
  const { samples } = await read(['Date,Hour,a', '2024-03-15,0,1', '2024-03-15,13,2']);
  expect(samples).toEqual({
    a: [
      ['2024-03-15T00:00:00Z', 1],
      ['2024-03-15T13:00:00Z', 2],
    ],
  });
});

test('a counter is not taken for Unix time, nor elapsed seconds for dates', async () => {
  const counter = await read(['Energy,a', '1700000000,1', '1700000060,2']);
  expect([counter.summary.hasTime, Object.keys(counter.samples)]).toEqual([false, ['Energy', 'a']]);
  const elapsed = await read(['Time (s),a', '45000,1', '45001,2']);
  expect([elapsed.summary.hasTime, Object.keys(elapsed.samples)]).toEqual([false, ['a']]);
  expect(elapsed.notices).toContain('rows are counted');
});

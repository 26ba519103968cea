import { createRandom } from '@prodrome/numerics';
import { type Column, departuresIn, periodsOf } from './periods.ts';
import { findingOf, questionOn } from './wording.ts';

const HOUR = 3_600_000;
const atHours = (hours: number[]) => hours.map((hour) => ({ time: hour * HOUR }));

test('a pause of over a shift parts two periods, unless rows are that slow', () => {
  const rows = atHours([0, 1, 9, 18, 19]);
  expect(periodsOf(rows, 60_000).map((period) => period.rows)).toEqual([
    [0, 1, 2],
    [3, 4],
  ]);
  expect(periodsOf(rows, HOUR)).toHaveLength(1);
  expect(periodsOf([], HOUR)).toEqual([]);
});

test('any rows give at most 12 periods, which hold each row once and in order', () => {
  const random = createRandom(3);
  for (let round = 0; round < 100; round++) {
    let hour = 0;
    const rows = atHours(
      Array.from({ length: 1 + round * 3 }, () => (hour += Math.exp(2 * random.normal()))),
    );
    const periods = periodsOf(rows, 60_000);
    expect(periods.length).toBeLessThanOrEqual(12);
    expect(periods.flatMap((period) => period.rows)).toEqual([...rows.keys()]);
    periods
      .slice(1)
      .forEach(({ from }, before) => expect(from - periods[before].to).toBeGreaterThan(8 * HOUR));
  }
});

describe('the wording', () => {
  const columns: Column[] = [
    { tag: 'FT1', label: 'Gas flow', unit: 't/h', role: 'context', min: 200, max: 300 },
    { tag: 'AT1', label: 'NOx', unit: '', role: 'watched', min: 10, max: 20 },
  ];
  const rowsOf = (...rows: number[][]) => rows.map((values, time) => ({ time, values }));

  test('names the context that is new, and not the tags that follow it', () => {
    const departures = departuresIn(rowsOf([150, 2], [180.04, 5], [250, 15]), columns);
    expect(questionOn('ID fan', departures, 2)).toBe(
      'ID fan ran at lower gas flow on these dates. Was it healthy?',
    );
    expect(findingOf(departures)).toBe(
      'Gas flow fell to 150 t/h, below the trained range of 200 to 300 t/h.',
    );
  });

  test('names what an incident found, though it stayed in range', () => {
    const departures = departuresIn(rowsOf([250, 16]), columns, [{ tag: 'AT1', direction: 'high' }]);
    expect(questionOn('Boiler', departures, 1)).toBe(
      'Boiler ran at higher NOx in this period. Was it healthy?',
    );
  });

  test('says so where the readings only came near an end of the range', () => {
    expect(findingOf(departuresIn(rowsOf([290, 19], [295, 19]), columns))).toBe(
      'Gas flow was on the high side, at 290 to 295 t/h, but within the trained range of 200 to 300 t/h.',
    );
  });

  test('claims no direction where no tag stands out', () => {
    const departures = departuresIn(rowsOf([250, 15]), columns);
    expect(questionOn('Boiler', departures, 1)).toContain('in conditions that are new');
  });
});

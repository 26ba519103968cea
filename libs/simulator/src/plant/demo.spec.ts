import { type Rows, joinRows, pickTags } from '@prodrome/sdk';
import fc from 'fast-check';
import { DAY, HOUR, MINUTE } from '../time.ts';
import { demoPlant, simulateDemo } from './demo.ts';

const origin = Date.UTC(2025, 5, 3, 9, 41, 17, 250);
const everything = demoPlant.units.flatMap((unit) => unit.equipment);
const column = (rows: Rows, tag: string) => [...pickTags(rows, [tag]).values];
const simulate = (id: string, range: { from: number; to: number }, intervalMs = 10 * MINUTE) =>
  simulateDemo(id, { origin, from: origin + range.from, to: origin + range.to, intervalMs });

test('a time has the same values in any chunk and at any interval', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...everything),
      fc.integer({ min: -8 * DAY, max: 4000 * DAY }),
      fc.integer({ min: 0, max: 5 * MINUTE }),
      ({ id }, from, cut) => {
        const to = from + 5 * MINUTE;
        const whole = simulate(id, { from, to }, 10_000);
        const parts = [
          simulate(id, { from, to: from + cut }, 10_000),
          simulate(id, { from: from + cut, to }, 10_000),
        ];
        expect([...joinRows(parts).values]).toEqual([...whole.values]);
        const onTheMinute = [...whole.values].filter(
          (_, cell) => whole.times[Math.floor(cell / whole.tags.length)] % MINUTE === 0,
        );
        expect([...simulate(id, { from, to }, MINUTE).values]).toEqual(onTheMinute);
      },
    ),
    { seed: 1, numRuns: 25 },
  );
});

test('the history is the same whenever the demo starts, and differs by seed', () => {
  const hour = (start: number, seed?: number) => [
    ...simulateDemo('U1.IDF', { origin: start, from: start - HOUR, to: start, intervalMs: MINUTE, seed })
      .values,
  ];
  expect(hour(origin + 123_456_789)).toEqual(hour(origin));
  expect(hour(origin, 2)).not.toEqual(hour(origin));
});

test('tag names are unique', () => {
  const names = everything.flatMap(({ tags }) => tags.map(({ name }) => name));
  expect(new Set(names).size).toBe(names.length);
});

test.each(everything)('$name runs within its engineering limits while it trains', ({ id, tags, model }) => {
  const rows = simulate(id, demoPlant.schedule.training);
  expect(Math.min(...column(rows, model.running.tag))).toBeGreaterThan(model.running.above);
  for (const { name, limits } of tags) {
    expect(Math.min(...column(rows, name))).toBeGreaterThan(limits?.low ?? -Infinity);
    expect(Math.max(...column(rows, name))).toBeLessThan(limits?.high ?? Infinity);
  }
});

test.each(demoPlant.units[0].equipment)('$name is stopped in the outage', ({ id, model }) => {
  const rows = simulate(id, demoPlant.schedule.outages[0]);
  expect(Math.max(...column(rows, model.running.tag))).toBeLessThan(model.running.above);
});

test('training visits three load modes, and the new load range lies below them', () => {
  const trained = column(simulate('U2.BLR', demoPlant.schedule.training), 'U2.BLR.GEN_OUTPUT');
  for (const mode of [180, 235, 290]) {
    expect(trained.filter((load) => Math.abs(load - mode) < 12).length / trained.length).toBeGreaterThan(
      0.15,
    );
  }
  const { from, to } = demoPlant.schedule.loadRanges[0];
  const novel = column(simulate('U2.BLR', { from: from + 2 * HOUR, to: to - 2 * HOUR }), 'U2.BLR.GEN_OUTPUT');
  expect(Math.max(...novel)).toBeLessThan(Math.min(...trained) - 15);
});

test('a fault that is never mended stays bounded', () => {
  const bearing = column(simulate('U1.IDF', { from: 3650 * DAY, to: 3651 * DAY }), 'U1.IDF.FRONT_BRG_TEMP');
  expect(Math.min(...bearing)).toBeGreaterThan(80);
  expect(Math.max(...bearing)).toBeLessThan(100);
});

test('unknown equipment is refused by name', () => {
  expect(() => simulate('U3.IDF', { from: 0, to: HOUR })).toThrow(/no equipment "U3.IDF".*U1.BLR/);
});

import { type Rows, pickTags } from '@prodrome/sdk';
import { MINUTE } from '../time.ts';
import { simulateScenario } from './scenario.ts';

const column = (rows: Rows, tag: string) => [...pickTags(rows, [tag]).values];
const day = { hours: 24, intervalMs: 10 * MINUTE, seed: 3 };

test.each([
  ['boiler', 'tube-leak'],
  ['fan', 'bearing-heating'],
  ['mill', 'separator-fault'],
  ['mill', 'wet-coal'],
] as const)('on a %s, %s moves the tags it declares and no others', (kind, fault) => {
  const healthy = simulateScenario({ ...day, kind }).rows;
  const { rows, faults, labels } = simulateScenario({ ...day, kind, faults: [{ kind: fault, fromHour: 6 }] });
  expect([faults[0].startRow, faults[0].endRow, labels.indexOf(1)]).toEqual([36, 144, 36]);

  const moved = rows.tags.flatMap((tag) => {
    const before = column(healthy, tag);
    const change = column(rows, tag).map((value, row) => value - before[row]);
    expect(change.slice(0, 36).every((value) => value === 0)).toBe(true);
    const total = change.reduce((sum, value) => sum + value);
    return total === 0 ? [] : [{ tag, direction: total > 0 ? 'high' : 'low' }];
  });
  expect(new Set(moved)).toEqual(new Set(faults[0].disturbed));
});

test('a dead tag is missing, stuck or zero for just its hours', () => {
  const tag = 'U1.IDF.REAR_BRG_TEMP';
  const healthy = column(simulateScenario({ ...day, kind: 'fan' }).rows, tag);
  for (const [reads, value] of [
    ['missing', NaN],
    ['stuck', healthy[5]],
    ['zero', 0],
  ] as const) {
    const { rows } = simulateScenario({
      ...day,
      kind: 'fan',
      deadTags: [{ tag, reads, fromHour: 1, toHour: 2 }],
    });
    expect(column(rows, tag)).toEqual([...healthy].fill(value, 6, 12));
  }
});

test('a bearing cools slowly after a stop, while the current drops at once', () => {
  const { rows } = simulateScenario({ ...day, kind: 'fan', outages: [{ fromHour: 12 }] });
  const bearing = column(rows, 'U1.IDF.FRONT_BRG_TEMP');
  expect(column(rows, 'U1.IDF.MOTOR_CURRENT')[72]).toBeLessThan(5);
  expect(bearing[73]).toBeGreaterThan(bearing[84] + 15);
  expect(Math.abs(bearing[84] - column(rows, 'U1.IDF.AMBIENT_TEMP')[84])).toBeLessThan(1.5);
});

test('a fault of other equipment is refused', () => {
  expect(() =>
    simulateScenario({ ...day, kind: 'fan', faults: [{ kind: 'wet-coal', fromHour: 1 }] }),
  ).toThrow(/fan cannot have the fault "wet-coal".*bearing-heating/);
});

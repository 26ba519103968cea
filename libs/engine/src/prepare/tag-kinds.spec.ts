import { createRandom } from '@prodrome/numerics';
import fc from 'fast-check';
import { alter, detectorOf, machine, ones, train, withTag } from '../../test/machine.ts';
import { scoreRows, suggestHarmfulDirection } from '../index.ts';
import { isCounter } from './counters.ts';
import { resolutionOf } from './resolution.ts';

const auto = detectorOf('auto');

it.each([
  ['Gen_Bear2_Temp', {}, 'high'],
  ['HVTrafo_Phase1_Temp', {}, 'high'],
  ['Lube oil (°C)', {}, 'high'],
  ['10TT104', { description: 'Stator winding U', unit: '°C' }, 'high'],
  ['DE horizontal', { unit: 'mm/s' }, 'high'],
  ['Outlet temperature (°C)', {}, 'both'],
  ['Fuel oil temperature', {}, 'both'],
  ['Bearing oil pressure', {}, 'both'],
  ['Oil temperature setpoint', {}, 'both'],
  ['Vibration phase', {}, 'both'],
  ['constructor', {}, 'both'],
])('takes %s %j as harmful when %s', (tag, label, direction) => {
  expect(suggestHarmfulDirection(tag, label)).toBe(direction);
});

it('knows a totaliser that is reset, and takes no noisy sawtooth or coarse warm-up for one', () => {
  const random = createRandom(1);
  const counts = (valueAt) =>
    isCounter(
      Float64Array.from({ length: 600 }, (_, row) => valueAt(row)),
      new Uint8Array(600),
      false,
    );
  expect(counts((row) => (row % 144) * 3.1)).toBe(true);
  expect(counts((row) => 1200 + Math.floor(row / 60))).toBe(true);
  expect(counts((row) => (row % 144) + random.normal())).toBe(false);
  expect(counts((row) => Math.round(60 - 20 * Math.exp(-row / 200)))).toBe(false);
});

it('finds the step of rounded values, whatever it is', () => {
  const check = fc.property(fc.nat(), fc.constantFrom(0.001, 0.0125, 0.327, 1, 5), (seed, step) => {
    const random = createRandom(seed);
    const values = Float64Array.from({ length: 300 }, () => step * Math.round(1000 + 3 * random.normal()));
    expect(resolutionOf(values) / step).toBeCloseTo(1, 6);
  });
  fc.assert(check, { seed: 1, numRuns: 30 });
});

it('compares two angles that go all the way round', () => {
  const random = createRandom(2);
  const turn = (angle: number) => ((angle % 360) + 360) % 360;
  const turbine = (count: number, seed: number) =>
    ['Wind direction', 'Yaw angle'].reduce(
      (rows, tag) => withTag(rows, tag, (row) => turn(1.7 * row + 3 * random.normal())),
      machine(count, seed),
    );
  const model = train(auto, turbine(1500, 1));
  const later = alter(turbine(800, 2), 'Yaw angle', 500, Infinity, (angle) => turn(angle + 30));
  const { alarm } = scoreRows(auto, model, later);
  expect([ones(alarm, 0, 500), ones(alarm, 510)]).toEqual([0, 290]);
});

it('finds a setpoint by its steps alone', () => {
  const loadAt = (row: number) => [50, 90, 70, 100][Math.floor(row / 100) % 4];
  const rows = alter(machine(1200, 1, loadAt), 'load', 0, Infinity, (_, row) => loadAt(row));
  const { report } = train(auto, { ...rows, tags: ['a', 'b', 'c', 'd', 'e', 'f'] });
  expect(report.tags.filter(({ isFound }) => isFound).map(({ tag }) => tag)).toEqual(['a']);
});

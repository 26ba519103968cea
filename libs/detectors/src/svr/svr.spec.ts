import { segmentRanges, type Rows } from '@prodrome/sdk';
import { contextOf, expectNear, fitWith, golden, noise, tableOf } from '../../test/neighbour-cases.ts';
import { fitUnitScale, toUnit } from '../common/unit-scale.ts';
import { excursion, fitBand } from './band.ts';
import { complexityIndex, epsilonFromComplexity } from './complexity.ts';
import { svr } from './index.ts';
import { problemOf } from './layout.ts';

/** Tags 2 and 3 follow tags 0 and 1 along curves. */
const plant = (count: number, seed: number) =>
  noise(count, 4, seed).map(([a, b, c, d]) => {
    const [x, y] = [Math.tanh(a), Math.tanh(b)];
    return [x, y, x * x + 0.01 * c, Math.sin(2 * y) + 0.01 * d];
  });
const train = tableOf(plant(400, 1));
const params = { targets: ['tag-2', 'tag-3'], inputs: { 'tag-2': ['tag-0'] } };

describe('the complexity index', () => {
  const problem = (values: Float64Array) => problemOf(values, 4, { target: 3, inputs: [0, 1, 2] });
  const index = (rows: Rows) => complexityIndex(problem(rows.values), segmentRanges(rows));

  it('matches the golden answer, as does its ε', () => {
    const rows = tableOf(golden.train);
    const unit = { ...rows, values: toUnit(rows.values, fitUnitScale(rows.values, 4)) };
    const epsilon = epsilonFromComplexity(problem(unit.values), segmentRanges(rows));
    expectNear([index(unit), epsilon], [golden.complexity.cp, golden.complexity.epsilon]);
  });

  it('skips zero steps and steps across a gap', () => {
    const rows: number[][] = golden.train;
    const shifted = rows.map((row) => row.map((value) => value + 100));
    expect(index(tableOf(rows.flatMap((row) => [row, row])))).toBeCloseTo(index(tableOf(rows)), 12);
    expect(index({ ...tableOf([...rows, ...shifted]), segmentStarts: [0, 120] })).toBeCloseTo(
      index(tableOf(rows)),
      9,
    );
  });
});

describe('a residual’s band', () => {
  const values = Float64Array.from<number>(golden.kde.values);

  it('by KDE leaves half of α on each side', () => {
    expect(excursion(fitBand(values, 'kde', 0.05), golden.kde.quantiles[0])).toBeCloseTo(1, 6);
    expect(excursion(fitBand(values, 'kde', 0.02), golden.kde.quantiles[2])).toBeCloseTo(1, 6);
  });

  it('by Pauta is three standard deviations about the mean', () => {
    expect(fitBand(Float64Array.of(1, 3, 5), 'pauta', 0.01)).toEqual({ centre: 3, below: 6, above: 6 });
  });
});

describe('performance models', () => {
  const fitted = fitWith(svr, train, params);

  it('predict each target from its own inputs, with a capped ε and searched parameters', () => {
    expect(fitted.targets.map(({ inputs }) => inputs)).toEqual([[0], [0, 1, 2]]);
    const rows = tableOf(plant(50, 2));
    const misses = svr.score(fitted, rows).expected.map((value, cell) => Math.abs(value - rows.values[cell]));
    expect(Math.max(...misses.filter((_, cell) => cell % 4 >= 2))).toBeLessThan(0.15);
    expect(fitted.targets[0].search.best.epsilon).toBeLessThanOrEqual(0.04);
    const [{ x, y }] = svr.curves!(fitted);
    expect(1 / (2 * x[y.indexOf(Math.min(...y))] ** 2)).toBe(fitted.targets[0].search.best.gamma);
  });

  it('diagnose the worst target against its nearest support vectors', () => {
    const every = fitWith(svr, train, { ...params, neighbours: 100 });
    const { vectors, vectorTargets } = every.targets[0].regression;
    const row = tableOf([[0.5, 0, -1, 0]]);
    const [x, , target] = toUnit(row.values, every.scale);
    const mean = (values: Float64Array) => values.reduce((sum, value) => sum + value) / values.length;
    expectNear(svr.score(every, row).contributions, [x - mean(vectors), 0, target - mean(vectorTargets), 0]);
  });

  it('watch every tag but the context tags by default, and say when they thin', () => {
    const context = contextOf({ contextTags: ['tag-0', 'tag-1'] });
    expect(fitWith(svr, train, { maxRows: 50 }, context).targets.map(({ name }) => name)).toEqual(
      params.targets,
    );
    expect(context.notices).toEqual([expect.stringMatching(/50 of the 400/)]);
  });

  it('take given parameters in place of the search', () => {
    const given = fitWith(svr, train, { ...params, cost: 3, sigma: 0.5, epsilon: 0.1, limitRule: 'pauta' });
    expect(given.targets[1].search.best).toEqual({ cost: 3, gamma: 2, epsilon: 0.1 });
    expect(svr.limit!(given, Float64Array.of(5), 0.01)).toBe(1);
    expect(svr.limit!(fitted, Float64Array.of(5), 0.01)).toBeUndefined();
  });

  it.each([
    [{ targets: ['Flow'] }, /"targets" names "Flow"/],
    [{ inputs: { 'tag-2': ['Flow'] } }, /"inputs" names "Flow"/],
    [{ inputs: { 'tag-2': ['tag-2'] } }, /among its own inputs/],
    [{ targets: ['tag-3'], inputs: { 'tag-2': ['tag-0'] } }, /"tag-2", which is not a target/],
  ])('refuse %j', (wrong, message) => {
    expect(() => fitWith(svr, train, wrong)).toThrow(message);
  });
});

import { pickRanges, sliceRows } from '@prodrome/sdk';
import { contextOf, expectNear, fitWith, golden, noise, tableOf } from '../../test/neighbour-cases.ts';
import { fitUnitScale, toUnit } from '../common/unit-scale.ts';
import { centredDiscrepancy, discrepancyTerms } from './discrepancy.ts';
import { mset } from './index.ts';

const train = tableOf(golden.train);
const query = tableOf(golden.query);
const memory = mset.memory!;

describe('the estimate', () => {
  const fitted = fitWith(mset, train);
  const withMemory = (rows: number[][]) =>
    memory.apply(fitted, { add: tableOf(rows), drop: [...fitted.sourceRows.keys()] });
  const goldenMemory = golden.train.slice(0, golden.mset.memoryRows);

  it('matches the golden answer', () => {
    expectNear(mset.score(withMemory(goldenMemory), query).expected, golden.mset.estimate);
  });

  it('is the same when memory rows repeat', () => {
    expectNear(
      mset.score(withMemory([...goldenMemory, ...goldenMemory]), query).expected,
      golden.mset.estimate,
    );
  });

  it('gives a deviation in which each tag counts by its weight', () => {
    const weights = [4, 0, 1, 1];
    const { statistic, expected } = mset.score(
      fitWith(mset, train, { weights: { 'tag-0': 4, 'tag-1': 0 } }),
      query,
    );
    const squares = weights.map((weight, tag) => weight * (query.values[tag] - expected[tag]) ** 2);
    expect(statistic[0] ** 2).toBeCloseTo(
      squares.reduce((sum, square) => sum + square),
      12,
    );
  });

  it('refuses weights that name no tag, or leave none', () => {
    expect(() => fitWith(mset, train, { weights: { Flow: 2 } })).toThrow(/"weights" names "Flow"/);
    expect(() => fitWith(mset, tableOf(noise(20, 1, 1)), { weights: { 'tag-0': 0 } })).toThrow(
      /0 for every tag/,
    );
  });
});

describe('memory selection', () => {
  it('measures the golden discrepancy', () => {
    const terms = discrepancyTerms(toUnit(train.values, fitUnitScale(train.values, 4)), 4);
    expectNear(
      [centredDiscrepancy(terms, [...Array(golden.discrepancy.rows).keys()])],
      [golden.discrepancy.centredL2],
    );
  });

  it('greedily takes the rows that lie farthest apart', () => {
    const line = tableOf(Array.from({ length: 17 }, (_, row) => [row]));
    expect([...fitWith(mset, line, { memoryRows: 5 }).memory.values]).toEqual([0, 4, 8, 12, 16]);
  });

  it('leaves half the rows outside, and says so', () => {
    const context = contextOf();
    expect(fitWith(mset, train, {}, context).memory.count).toBe(60);
    expect(context.notices).toEqual([expect.stringMatching(/holds 60 rows, not 200/)]);
  });

  it('by swarm improves on the greedy start, and follows its seed', () => {
    const swarm = (seed: number) =>
      fitWith(mset, train, { memoryRows: 20, selection: 'swarm' }, contextOf({ seed }));
    const fitted = swarm(1);
    const [{ y }] = mset.curves!(fitted);
    expect(y.at(-1)).toBeGreaterThan(y[0]);
    expect(new Set(fitted.sourceRows).size).toBe(20);
    expect(swarm(1).swarmHistory).toEqual(y);
    expect(swarm(2).swarmHistory).not.toEqual(y);
  });

  it('by swarm gives a more even memory when only evenness counts', () => {
    const terms = discrepancyTerms(toUnit(train.values, fitUnitScale(train.values, 4)), 4);
    const unevenness = (params: object) =>
      centredDiscrepancy(terms, [...fitWith(mset, train, { memoryRows: 20, ...params }).sourceRows]);
    expect(unevenness({ selection: 'swarm', spacingWeight: 0 })).toBeLessThan(0.9 * unevenness({}));
  });
});

describe('scores for the limit', () => {
  it('in sample leave out the memory rows', () => {
    const fitted = fitWith(mset, train);
    const { statistic } = mset.inSample!(fitted, train, contextOf());
    expect([...statistic.keys()].filter((row) => Number.isNaN(statistic[row]))).toEqual([
      ...fitted.sourceRows,
    ]);
  });

  it('held out come from a memory with no row of the barred stretch', () => {
    // With room for every distinct row, the held-out memory is exactly the rows outside the stretch.
    const rows = tableOf(noise(40, 3, 1).flatMap((row) => [row, row, row]));
    const block = { start: 30, end: 60, barred: { start: 21, end: 69 } };
    const { statistic } = mset.heldOut!(fitWith(mset, rows), rows, [block], contextOf());
    const without = fitWith(
      mset,
      pickRanges(rows, [
        { start: 0, end: 21 },
        { start: 69, end: 120 },
      ]),
    );
    expectNear(statistic.subarray(30, 60), mset.score(without, sliceRows(rows, 30, 60)).statistic);
    expect(statistic[29]).toBeNaN();
  });

  it('give the similarity limit at 0.83 of a worst healthy similarity of 0.95', () => {
    const healthy = Float64Array.of(0.1, 0.5, 0.2);
    const theta = 0.5 / 0.05;
    expect(
      1 - mset.limit!(fitWith(mset, train, { limitRule: 'similarity' }), healthy, 0.01)! / theta,
    ).toBeCloseTo(0.83 * 0.95);
    expect(mset.limit!(fitWith(mset, train), healthy, 0.01)).toBeUndefined();
  });
});

describe('the dqi policy', () => {
  const grid = [-1, -0.5, 0, 0.5, 1].flatMap((x) => [-1, -0.5, 0, 0.5, 1].map((y) => [x, y, x + y]));
  const fitted = fitWith(mset, tableOf([...grid, ...grid]), { updatePolicy: 'dqi' });
  const corner = (size: number) => [size, size, 2 * size];
  const propose = (rows: number[][], limit = 1, barred: number[] = []) =>
    memory.propose!(fitted, tableOf(rows), {
      barred: Uint8Array.from(rows, (_, row) => barred[row]),
      limit,
      contextTags: [],
      maxRows: 10,
      notice() {},
    })!;
  const admitted = (...args: Parameters<typeof propose>) => propose(...args).map(({ row }) => row);

  it('admits only rows whose DQI beats the memory as it then stands, and drops the oldest', () => {
    const candidates = propose([corner(0.9), corner(1.2), corner(-1.3), corner(1.1), corner(1.5)]);
    expect(candidates.map(({ row, replaces }) => [row, replaces!.row])).toEqual([
      [1, 0],
      [4, 1],
    ]);
    expect(candidates[0].measures!.Similarity).toBeCloseTo(1 - 0.05 * candidates[0].measures!.Deviation);
  });

  it('passes over a row that is barred, or deviates too far', () => {
    expect(admitted([corner(1.2)], 1, [1])).toEqual([]);
    expect(admitted([corner(1.2)], 0.01)).toEqual([]);
  });

  it('passes over a row whose deviation has been growing', () => {
    const rising = [1.1, 1.2, 1.3, 1.4].map(corner);
    expect(admitted(rising, 1, [1, 1, 1, 0])).toEqual([]);
    expect(admitted(rising.slice(1), 1, [1, 1, 0])).toEqual([2]);
  });
});

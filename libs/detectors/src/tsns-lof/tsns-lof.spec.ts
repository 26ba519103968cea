import { kdeQuantile, mean } from '@prodrome/numerics';
import { joinRows, segmentRanges, sliceRows, type Rows } from '@prodrome/sdk';
import { contextOf, expectNear, fitWith, golden, noise, tableOf } from '../../test/neighbour-cases.ts';
import { tsnsLof } from './index.ts';

const RUN_ROWS = 200;

/** A run that rises and falls again, with its progress as the third tag. A late run is at the mirrored point. */
function run(seed: number, { late = false, height = 3, rows = RUN_ROWS } = {}): Rows {
  const values = noise(rows, 2, seed).map(([a, b], row) => {
    const level = height * Math.sin((Math.PI * (late && row > 100 ? row - 70 : row)) / RUN_ROWS);
    return [level + 0.05 * a, 0.5 * level + 0.05 * b, row / 50];
  });
  return tableOf(
    values,
    values.map((_, row) => seed * RUN_ROWS + row),
  );
}

const runs = joinRows([1, 2, 3, 4].map((seed) => run(seed)));
const wholeRuns = segmentRanges(runs).map((range) => ({ ...range, barred: range }));

describe('tsns-lof', () => {
  it('matches the independent answers', () => {
    const { N, K, k, queryPhase, standardised, score } = golden.tsnsLof;
    const fitted = fitWith(tsnsLof, tableOf(golden.train), {
      timeNeighbours: N,
      spaceNeighbours: K,
      k,
      spreadFloor: 1e-9,
    });
    const scores = tsnsLof.score(fitted, tableOf(golden.query, queryPhase));
    expectNear(scores.contributions, standardised);
    expectNear(scores.statistic, score);
  });

  it.each([
    [{ phase: 'segment' }, runs],
    [
      { phase: 'period', periodMs: RUN_ROWS },
      { ...runs, segmentStarts: [0] },
    ],
    [
      { phase: 'tag', phaseTag: 'tag-2' },
      { ...runs, segmentStarts: [0] },
    ],
  ])('catches healthy readings at the wrong moment under a held-out limit, with %j', (params, rows) => {
    const fitted = fitWith(tsnsLof, rows, params);
    expect(fitted.runs).toHaveLength(4);
    const limit = kdeQuantile(tsnsLof.heldOut!(fitted, rows, wholeRuns, contextOf()).statistic, 0.99);
    const over = (test: Rows) => tsnsLof.score(fitted, test).statistic.map((score) => Number(score > limit));
    expect(mean(over(run(9)))).toBeLessThan(0.04);
    expect(mean(over(run(9, { late: true })).subarray(160))).toBe(1);
  });

  it('standardises a held-out run as a fit without that run would', () => {
    const { contributions } = tsnsLof.heldOut!(fitWith(tsnsLof, runs), runs, [wholeRuns[0]], contextOf());
    const refit = fitWith(tsnsLof, sliceRows(runs, RUN_ROWS, runs.count));
    expectNear(contributions!.subarray(0, 3 * RUN_ROWS), tsnsLof.score(refit, run(1)).contributions!);
  });

  it('expects what the run that fits best read', () => {
    const fitted = fitWith(tsnsLof, joinRows([run(1), run(2, { height: -3 })]));
    for (const height of [3, -3])
      expect(tsnsLof.score(fitted, run(9, { height })).expected[3 * 100]).toBeCloseTo(height, 0);
  });

  it('marks rows past the trained phases', () => {
    const { outsideTraining } = tsnsLof.score(fitWith(tsnsLof, runs), run(9, { rows: 210 }));
    expect([outsideTraining!.indexOf(1), outsideTraining!.lastIndexOf(0)]).toEqual([201, 200]);
  });

  it('searches for the most nearly normal N and K, and says so', () => {
    const context = contextOf();
    const fitted = fitWith(tsnsLof, run(1), { search: true, spreadFloor: 1e-3 }, context);
    const [time, space] = tsnsLof.curves!(fitted);
    expect(time.x[time.y.indexOf(Math.min(...time.y))]).toBe(fitted.timeNeighbours);
    expect(space.x[space.y.indexOf(Math.min(...space.y))]).toBe(fitted.spaceNeighbours);
    // A spread from three rows is often tiny, which gives heavy tails.
    expect(fitted.spaceNeighbours).toBeGreaterThan(3);
    expect(context.notices.join()).toMatch(/one training run.*search chose/);
  });

  it('names what is wrong with a phase', () => {
    expect(() => fitWith(tsnsLof, runs, { phase: 'tag' })).toThrow('Name the phase tag');
    expect(() => fitWith(tsnsLof, runs, { phase: 'tag', phaseTag: 'step' })).toThrow('names "step"');
    expect(() => fitWith(tsnsLof, runs, { phase: 'period', periodMs: 1 })).toThrow('never advances');
  });
});

import { joinRows } from '@prodrome/sdk';
import { contextOf, expectNear, fitWith, golden, noise, tableOf } from '../../test/neighbour-cases.ts';
import { dpca } from '../dpca/index.ts';
import { completeWindows } from '../dpca/lags.ts';
import { kpca } from '../kpca/index.ts';
import { pca } from './index.ts';

const train = tableOf(golden.train);
const query = tableOf(golden.query);
const squares = (values: Float64Array) => values.reduce((sum, value) => sum + value ** 2, 0);

describe('pca', () => {
  const score = (params: object) => pca.score(fitWith(pca, train, params), query);

  it.each(['t2', 'q'])('matches the golden %s', (statistic) => {
    expectNear(score({ statistic, components: golden.pca.components }).statistic, golden.pca[statistic]);
  });

  it('combines T² and Q so that each is about 1 at its own 99% point', () => {
    const { scoreScales, residualScale } = fitWith(pca, tableOf(noise(20_000, 4, 1)), { components: 2 });
    const chiSquare = 9.21;
    for (const scale of [...scoreScales, residualScale]) expect(chiSquare * scale ** 2).toBeCloseTo(1, 1);
  });

  it('splits the statistic among the tags, and expects what the components reconstruct', () => {
    const { statistic, contributions, expected } = score({ components: 2 });
    expect(squares(contributions!.subarray(0, 4))).toBeCloseTo(statistic[0], 12);
    expect(squares(query.values.subarray(0, 4).map((value, tag) => value - expected[tag]))).toBeCloseTo(
      golden.pca.q[0],
      9,
    );
  });

  it('keeps the fewest components that explain the share', () => {
    const [{ y }] = pca.curves!(fitWith(pca, train));
    expect(fitWith(pca, train, { variance: y[1] }).scoreScales).toHaveLength(2);
    expect(fitWith(pca, train, { variance: y[1] + 1e-6 }).scoreScales).toHaveLength(3);
  });

  it('leaves a direction for Q, and says so', () => {
    const context = contextOf();
    expect(fitWith(pca, train, { components: 9 }, context).scoreScales).toHaveLength(3);
    expect(context.notices).toEqual([expect.stringMatching(/3 components are kept, not 9/)]);
  });
});

describe('dpca', () => {
  const lagged = (rows: number[][]) =>
    tableOf(rows.slice(2).map((row, at) => [...row, ...rows[at + 1], ...rows[at]]));

  it('is PCA on rows with two lags', () => {
    const { statistic, contributions } = dpca.score(fitWith(dpca, train), query);
    expectNear(
      statistic.subarray(2),
      pca.score(fitWith(pca, lagged(golden.train)), lagged(golden.query)).statistic,
    );
    expect(squares(contributions!.subarray(-4))).toBeCloseTo(statistic[11], 9);
  });

  it('trains on no lag across a gap', () => {
    const rows = joinRows([tableOf([[1], [2], [3]]), tableOf([[7]]), tableOf([[8], [9]])]);
    expect([...completeWindows(rows, 1)]).toEqual([2, 1, 3, 2, 9, 8]);
    expect(() => fitWith(dpca, { ...train, segmentStarts: [...train.times] })).toThrow(
      /needs 10 rows .* and has 0/,
    );
  });

  it('refuses too many columns at once', () => {
    expect(() => fitWith(dpca, tableOf(noise(40, 100, 1)), { lags: 20 })).toThrow(/at most 2000 columns/);
  });
});

describe('kpca', () => {
  it('matches the golden answer', () => {
    const { components, gamma, spe } = golden.kpca;
    expectNear(kpca.score(fitWith(kpca, train, { components, gamma }), query).statistic, spe);
  });

  it('sees a row inside a ring, from landmarks, and says that it thinned', () => {
    const ring = tableOf(Array.from({ length: 1000 }, (_, row) => [Math.cos(row), Math.sin(row)]));
    const context = contextOf();
    const fitted = fitWith(kpca, ring, { gamma: 1, variance: 0.99, landmarks: 73 }, context);
    const { statistic, expected } = kpca.score(
      fitted,
      tableOf([
        [0.6, 0.8],
        [0, 0],
      ]),
    );
    expect(statistic[1]).toBeGreaterThan(20 * statistic[0]);
    expectNear(expected.subarray(0, 2), [0.6, 0.8], 0.02);
    expect(context.notices).toEqual([expect.stringMatching(/73 of the 1000/)]);
  });
});

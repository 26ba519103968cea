import fc from 'fast-check';
import { golden, noise, tableOf } from '../../test/neighbour-cases.ts';
import { problemOf } from './layout.ts';
import { fitRegression, residuals } from './regression.ts';
import { solveSvr } from './smo.ts';

const problem = (rows: number[][]) => problemOf(tableOf(rows).values, 4, { target: 3, inputs: [0, 1, 2] });

it('matches libsvm’s golden predictions', () => {
  const { C: cost, epsilon, gamma, prediction } = golden.svr;
  const query = problem(golden.query);
  const { regression } = fitRegression(problem(golden.train), { cost, epsilon, gamma });
  residuals(regression, query).forEach((miss, row) => {
    expect(Math.abs(query.targets[row] - miss - prediction[row])).toBeLessThan(2e-3);
  });
});

it('meets the optimality conditions, with repeated rows, a tiny cache or a warm start', () => {
  const cases = fc.record({
    seed: fc.nat(),
    count: fc.integer({ min: 1, max: 150 }),
    repeats: fc.boolean(),
    cacheBytes: fc.constantFrom(0, 4000, 1e7),
    warm: fc.boolean(),
    cost: fc.constantFrom(0.05, 1, 20),
    epsilon: fc.constantFrom(0, 0.1, 5),
    gamma: fc.constantFrom(0.05, 0.5, 5),
  });
  fc.assert(
    fc.property(cases, ({ seed, count, repeats, cacheBytes, warm, cost, epsilon, gamma }) => {
      const rows = noise(count, 4, seed).map(([a, b, c, d]) => [
        ...(repeats ? [a, b, c].map(Math.round) : [a, b, c]),
        Math.sin(a) + 0.2 * d,
      ]);
      const start = warm ? solveSvr(problem(rows), { cost: cost / 4, epsilon, gamma }).betas : undefined;
      const { regression, betas } = fitRegression(
        problem(rows),
        { cost, epsilon, gamma },
        { start, cacheBytes },
      );
      const violations = residuals(regression, problem(rows)).map((miss, row) => {
        const beta = betas[row];
        const most = beta >= cost ? Infinity : beta < 0 ? -epsilon : epsilon;
        const least = beta <= -cost ? -Infinity : beta > 0 ? epsilon : -epsilon;
        return Math.max(miss - most, least - miss);
      });
      expect(regression.converged).toBe(true);
      expect(Math.max(...violations)).toBeLessThan(1e-3);
      expect(Math.max(...betas.map(Math.abs))).toBeLessThanOrEqual(cost);
      expect(betas.reduce((sum, beta) => sum + beta)).toBeCloseTo(0, 8);
    }),
    { seed: 1, numRuns: 60 },
  );
});

import fc from 'fast-check';
import { kdeQuantile, kdeQuantiles } from './kde.ts';
import { normalCdf, normalQuantile } from './normal.ts';
import { createRandom } from './random.ts';
import {
  columnMoments,
  mean,
  median,
  quantile,
  sortedQuantile,
  standardDeviation,
  variance,
} from './statistics.ts';

describe('moments and quantiles', () => {
  it('keep their digits beside a huge offset', () => {
    const values = Float64Array.of(1, 2, 3, 6).map((value) => value + 1e12);
    expect([mean(values), variance(values)]).toEqual([1e12 + 3, 14 / 3]);
    expect(columnMoments(values, 1).deviations[0]).toBe(Math.sqrt(14 / 3));
  });

  it('give a constant column no spread at all', () => {
    const { means, deviations } = columnMoments(Float64Array.of(0.1, 1, 0.1, 2, 0.1, 3), 2);
    expect([...means, ...deviations]).toEqual([0.1, 2, 0, 1]);
  });

  it('select the same quantile as a sort gives', () => {
    const values = fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 1, maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(values, fc.integer({ min: 0, max: 100 }), (list, percent) => {
        expect(quantile(list, percent / 100)).toBe(
          sortedQuantile(new Float64Array(list).sort(), percent / 100),
        );
      }),
      { seed: 1 },
    );
  });

  it.each<[string, (row: number, noise: number) => number]>([
    ['noise', (_, noise) => noise],
    ['a ramp', (row) => -row],
    ['a cycle', (row, noise) => (row % 16) + noise / 100],
    ['few levels', (_, noise) => Math.round(noise) + 10],
    ['a constant with spikes', (_, noise) => (noise > 2.5 ? noise : 1)],
  ])('select it among many values of %s, and leave them as they were', (_, valueAt) => {
    const shares = fc.oneof(
      fc.constantFrom(0, 0.0002, 0.5, 0.9998, 1),
      fc.double({ min: 0, max: 1, noNaN: true }),
    );
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 200, max: 5000 }), shares, (seed, length, p) => {
        const random = createRandom(seed);
        const values = Float64Array.from({ length }, (_, row) => valueAt(row, random.normal()));
        const before = values.slice();
        expect(quantile(values, p)).toBe(sortedQuantile(values.toSorted(), p));
        expect(values.every((value, row) => value === before[row])).toBe(true);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('interpolate, and give NaN for no values', () => {
    expect([quantile([4, 1, 3, 2], 0.25), median([10, 9, 1]), quantile([1, 2], 1)]).toEqual([1.75, 9, 2]);
    expect([mean([]), median([]), kdeQuantile([], 0.5)]).toEqual([NaN, NaN, NaN]);
  });
});

describe('the normal distribution', () => {
  it.each([-10, -5, -3, -2.9, -1, 0, 1.96, 4])('agrees with the integral of its density up to %d', (x) => {
    const step = 1e-3;
    const height = (at: number) => Math.exp((-at * at) / 2) / Math.sqrt(2 * Math.PI);
    let area = 0;
    for (let index = 0; index < 14_000; index++) {
      const at = x - index * step;
      area += (step / 6) * (height(at) + 4 * height(at - step / 2) + height(at - step));
    }
    expect(normalCdf(x) / area).toBeCloseTo(1, 10);
  });

  it('has a quantile that undoes it', () => {
    fc.assert(
      fc.property(
        fc.double({ min: -30, max: 4, noNaN: true }),
        (x) => Math.abs(normalQuantile(normalCdf(x)) - x) < 1e-9,
      ),
      { seed: 1 },
    );
    expect([0, 1, 2].map(normalQuantile)).toEqual([-Infinity, Infinity, NaN]);
  });
});

describe('kdeQuantile', () => {
  it('solves its equation, with ties and far outliers', () => {
    const value = fc.oneof({ arbitrary: fc.integer({ min: -20, max: 20 }), weight: 20 }, fc.constant(1e9));
    fc.assert(
      fc.property(
        fc.array(value, { minLength: 2, maxLength: 300, size: 'max' }),
        fc.constantFrom(1e-4, 0.025, 0.5, 0.99, 0.9999),
        (values, p) => {
          const bandwidth = 1.06 * standardDeviation(values) * values.length ** -0.2;
          fc.pre(bandwidth > 0);
          const limit = kdeQuantile(values, p);
          expect(mean(values.map((each) => normalCdf((limit - each) / bandwidth)))).toBeCloseTo(p, 9);
        },
      ),
      { seed: 1 },
    );
  });

  it('gives equal values back', () => {
    expect(kdeQuantiles([0.1, 0.1, 0.1], [0.01, 0.99])).toEqual([0.1, 0.1]);
  });
});

describe('createRandom', () => {
  const draws = (seed: number, stream?: number) =>
    Array.from({ length: 4 }, createRandom(seed, stream).uniform);

  it('repeats for a seed, and differs between seeds and streams', () => {
    expect(draws(7)).toEqual(draws(7));
    expect(new Set([draws(0), draws(1), draws(0, 1), draws(2 ** 32), draws(-1)].flat()).size).toBe(20);
  });

  it('draws normal values', () => {
    const values = Array.from({ length: 40_000 }, createRandom(1).normal);
    for (const p of [0.025, 0.5, 0.84]) expect(quantile(values, p)).toBeCloseTo(normalQuantile(p), 1);
  });

  it('shuffles into every order alike', () => {
    const random = createRandom(1);
    const orders = Map.groupBy(Array.from({ length: 6000 }), () => random.shuffle([1, 2, 3]).join());
    expect(orders.size).toBe(6);
    for (const { length } of orders.values()) expect(Math.abs(length - 1000)).toBeLessThan(100);
  });
});

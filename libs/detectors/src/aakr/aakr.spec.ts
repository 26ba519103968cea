import { createRandom, mean } from '@prodrome/numerics';
import { sliceRows } from '@prodrome/sdk';
import { contextOf, expectNear, fitWith, golden, noise, tableOf } from '../../test/neighbour-cases.ts';
import { changeBags, drawBags } from './bags.ts';
import { aakr } from './index.ts';

const [train, query] = [tableOf(golden.train), tableOf(golden.query)];

/** Five tags that follow one load, the last of them noisier. */
function following(count: number, seed: number): number[][] {
  const random = createRandom(seed);
  return noise(count, 5, seed + 100).map((errors) => {
    const load = 4 * random.uniform() - 2;
    return errors.map((error, tag) => load + error * (tag === 4 ? 0.15 : 0.05));
  });
}

describe('aakr', () => {
  it('matches the independent estimates, plain and bagged', () => {
    const fitted = fitWith(aakr, train, { bandwidth: golden.aakr.h, bags: 1, isolate: false });
    expectNear(aakr.score(fitted, query).expected, golden.aakr.estimate);
    const bags = Uint8Array.from(
      golden.aakr.bags.flatMap((bag: number[]) =>
        golden.train.map((_: unknown, row: number) => Number(bag.includes(row))),
      ),
    );
    expectNear(aakr.score({ ...fitted, bags }, query).expected, golden.aakr.baggedEstimate);
  });

  it.each([1e-3, 1, 100])(
    'follows the scale of the rows with its bandwidth, past its first range: %d',
    (scale) => {
      const choose = (by: number) =>
        fitWith(aakr, tableOf(noise(200, 8, 1).map((row) => row.map((value) => value * by))));
      const fitted = choose(scale);
      const [{ x, y }] = aakr.curves!(fitted);
      expect(y[x.indexOf(fitted.bandwidth)]).toBe(Math.min(...y));
      if (scale >= 1) expect(fitted.bandwidth / scale / choose(1).bandwidth).toBeCloseTo(1, 0);
      else expect(fitted.bandwidth).toBeLessThan(0.002);
    },
  );

  it('puts about alpha of healthy readings past their tag’s limits, half on each side', () => {
    const fitted = fitWith(aakr, tableOf(following(1500, 1)), { isolate: false }, contextOf({ alpha: 0.1 }));
    const { contributions } = aakr.score(fitted, tableOf(following(1000, 2)));
    for (const side of [1, -1])
      expect(
        Math.abs(mean(contributions!.map((multiple) => Number(side * multiple > 1))) - 0.05),
      ).toBeLessThan(0.015);
  });

  it('blames only the tag that moved, where the plain estimate blames all', () => {
    const fault = tableOf([[0, -2, 0, 0, 0]]);
    const [plain, isolated] = [false, true].map((isolate) =>
      aakr.score(fitWith(aakr, tableOf(following(800, 1)), { isolate }), fault),
    );
    const blamed = ({ contributions }: typeof plain) =>
      [...contributions!].map((multiple) => (Math.abs(multiple) > 1 ? Math.sign(multiple) : 0));
    expect(blamed(isolated)).toEqual([0, -1, 0, 0, 0]);
    expect(blamed(plain).filter(Boolean).length).toBeGreaterThan(2);
    expect(isolated.statistic).toEqual(plain.statistic);
  });

  it('says when it thins, and still holds out the right rows', () => {
    const context = contextOf();
    const ramp = tableOf(Array.from({ length: 100 }, (_, row) => [row]));
    const fitted = fitWith(aakr, ramp, { referenceRows: 10, bandwidth: 0.01, bags: 1 }, context);
    expect(context.notices).toEqual(['Estimates use 10 evenly spaced rows of the 100 trained on.']);
    const { expected } = aakr.heldOut!(
      fitted,
      ramp,
      [{ start: 40, end: 60, barred: { start: 35, end: 65 } }],
      context,
    );
    expect([expected[40], expected[59]]).toEqual([25, 65]);
  });

  it('keeps each row in its bags through an update, and gives each new row one at least', () => {
    const bags = drawBags(2, 120, 1);
    expect(mean(bags)).toBeCloseTo(0.632, 1);
    const changed = changeBags(bags, 120, { add: sliceRows(train, 0, 41), drop: [0] });
    expect([...changed.subarray(160, 279)]).toEqual([...bags.subarray(121)]);
    expect(changed.subarray(119, 160).every((held, row) => held || changed[279 + row])).toBe(true);
  });
});

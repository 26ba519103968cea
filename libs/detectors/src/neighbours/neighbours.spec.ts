import { kdeQuantiles, median } from '@prodrome/numerics';
import { sliceRows, type Detector } from '@prodrome/sdk';
import { contextOf, expectNear, fitWith, golden, noise, tableOf } from '../../test/neighbour-cases.ts';
import { aakr } from '../aakr/index.ts';
import { knn } from '../knn/index.ts';
import { knsWlof } from '../kns-wlof/index.ts';
import { lof } from '../lof/index.ts';
import { barFolds } from './leave-out.ts';

const [train, query] = [tableOf(golden.train), tableOf(golden.query)];
const byId = (detectors: Detector<any, any, any>[]) =>
  detectors.map((detector) => [detector.manifest.id, detector] as const);

describe('independent answers', () => {
  it('match the KDE limit', () =>
    expectNear(kdeQuantiles(golden.kde.values, golden.kde.p), golden.kde.quantiles));

  it.each(byId([knn, lof]))('match %s', (id, detector) => {
    expectNear(
      detector.score(fitWith(detector, train, { k: golden[id].k }), query).statistic,
      golden[id].score,
    );
  });

  it('match kns-wlof', () => {
    const { kNormalise, k, normalised, score } = golden.knsWlof;
    const scores = knsWlof.score(fitWith(knsWlof, train, { kNormalise, k }), query);
    expectNear(scores.contributions, normalised);
    expectNear(scores.statistic, score);
  });
});

describe('scores of training rows', () => {
  const block = { start: 40, end: 60, barred: { start: 35, end: 65 } };

  it('equal, held out, those of a fit without the barred rows, and are NaN elsewhere', () => {
    const { statistic } = knn.heldOut!(fitWith(knn, train), train, [block], contextOf());
    const refit = fitWith(knn, tableOf(golden.train.toSpliced(35, 30)));
    expect([...statistic.subarray(40, 60)]).toEqual([
      ...knn.score(refit, sliceRows(train, 40, 60)).statistic,
    ]);
    expect(statistic.filter(Number.isNaN)).toHaveLength(100);
  });

  it.each(byId([lof, knsWlof]))('are in-sample what barring each row alone gives, for %s', (_, detector) => {
    const fitted = structuredClone(fitWith(detector, train));
    const alone = golden.train.map((_: unknown, start: number) => ({
      start,
      end: start + 1,
      barred: { start, end: start + 1 },
    }));
    const [quick, barred] = [
      detector.inSample!(fitted, train, contextOf()),
      detector.heldOut!(fitted, train, alone, contextOf()),
    ];
    expectNear(quick.statistic, barred.statistic);
    expectNear(quick.expected, barred.expected);
  });

  it.each(byId([knn, lof, knsWlof, aakr]))('are NaN when all rows are barred, for %s', (_, detector) => {
    const all = { ...block, barred: { start: 0, end: train.count } };
    expect(
      detector.heldOut!(fitWith(detector, train), train, [all], contextOf()).statistic.every(Number.isNaN),
    ).toBe(true);
  });

  it('use folds that hold their own rows', () => {
    expect([...barFolds([0, 3, 4, 6, 7, 9], 10, 3)]).toEqual([0, 4, 0, 4, 4, 7, 4, 7, 7, 10, 7, 10]);
  });
});

describe('kns-wlof on more rows than it keeps', () => {
  const history = noise(3000, 4, 1);
  const [rows, context] = [tableOf(history), contextOf()];
  const fitted = fitWith(knsWlof, rows, { referenceRows: 1000 }, context);
  const kept = tableOf(history.filter((_, row) => row % 3 === 1));
  const plain = fitWith(knsWlof, kept);
  const ofKept = (values: Float64Array) => values.filter((_, row) => row % 3 === 1);

  it('says so, and scores as a fit on the kept rows does', () => {
    expect(context.notices).toEqual(['Estimates use 1000 evenly spaced rows of the 3000 trained on.']);
    const later = tableOf(noise(20, 4, 2));
    expect(knsWlof.score(fitted, later)).toEqual(knsWlof.score(plain, later));
  });

  it('holds out the right stretch, and scores all its rows', () => {
    const heldOut = (model: typeof fitted, own: typeof rows, step: number) => {
      const barred = { start: 180 * step, end: 420 * step };
      return knsWlof.heldOut!(model, own, [{ start: 200 * step, end: 400 * step, barred }], context)
        .statistic;
    };
    const statistic = heldOut(fitted, rows, 3);
    expect(statistic.filter(Number.isFinite)).toHaveLength(600);
    expect(ofKept(statistic)).toEqual(heldOut(plain, kept, 1));
  });

  it('leaves each kept row out alone in-sample, and scores the others as new', () => {
    const { statistic } = knsWlof.inSample!(fitted, rows, context);
    expectNear(ofKept(statistic), knsWlof.inSample!(plain, kept, context).statistic);
    expect(statistic[3]).toBe(knsWlof.score(fitted, sliceRows(rows, 3, 4)).statistic[0]);
  });

  it('keeps 100,000 unless told, and adds nothing to the parameters of an earlier version', () => {
    const earlier = { kNormalise: 1, k: 1, search: false };
    const told = contextOf();
    expect(knsWlof.manifest.params.parse(earlier)).toStrictEqual(earlier);
    knsWlof.fit(tableOf(noise(100_001, 1, 1)), earlier, told);
    expect(told.notices).toEqual(['Estimates use 100000 evenly spaced rows of the 100001 trained on.']);
  });

  it('says nothing when it keeps them all', () => {
    const quiet = contextOf();
    expect(fitWith(knsWlof, kept, { referenceRows: 1000 }, quiet).reference.count).toBe(1000);
    expect(quiet.notices).toEqual([]);
  });
});

describe.each(byId([lof, knsWlof]))('%s beside a row that was repeated 200 times', (_, detector) => {
  it('scores healthy rows as usual, and a fault high', () => {
    const fitted = fitWith(detector, tableOf([...noise(400, 3, 1), ...Array(200).fill([0, 0, 0])]));
    const nearCopies = noise(50, 3, 2).map((row) => row.map((value) => value / 20));
    const { statistic } = detector.score(fitted, tableOf([[9, 0, 0], [0, 0, 0], ...nearCopies]));
    expect(Math.max(...statistic.subarray(1))).toBeLessThan(3);
    expect(statistic[0]).toBeGreaterThan(4);
  });
});

describe.each(byId([knn, lof, knsWlof, aakr]))('%s', (_, detector) => {
  const shifted = (seed: number) => tableOf(noise(60, 3, seed).map((row) => row.map((value) => value + 12)));
  const fitted = fitWith(detector, tableOf(noise(300, 3, 1)));

  it('learns a new mode from added rows', () => {
    const child = detector.memory!.apply(fitted, { add: shifted(2), drop: [0, 1] });
    const [before, after] = [fitted, child].map((model) =>
      median(detector.score(model, shifted(3)).statistic),
    );
    expect(after).toBeLessThan(before / 5);
  });

  it('refuses an update that leaves too few rows', () => {
    const change = { add: sliceRows(shifted(2), 0, 1), drop: [...Array(299).keys()] };
    expect(() => detector.memory!.apply(fitted, change)).toThrow('would leave 2 reference rows');
  });

  it('scores a historian’s bad-value marker as a finite fault of that tag', () => {
    const { statistic, expected } = detector.score(fitted, tableOf([[0, -3.4e38, 0]]));
    expect(statistic[0]).toBeGreaterThan(1e30);
    expect([...statistic, ...expected].every(Number.isFinite)).toBe(true);
  });

  it('refuses too many tags', () => {
    const wide = tableOf(Array(30).fill(Array(4097).fill(0)));
    expect(() => fitWith(detector, wide)).toThrow('at most 4096 tags');
  });
});

it('refuses too many rows for the neighbour count before any work', () => {
  const count = 300_001;
  const rows = {
    tags: ['a'],
    count,
    values: new Float64Array(count),
    times: new Float64Array(count),
    segmentStarts: [0],
  };
  expect(() => fitWith(lof, rows, { k: 500 })).toThrow('at most 300000 training rows');
});

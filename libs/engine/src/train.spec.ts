import { kdeQuantile, mean, standardDeviation } from '@prodrome/numerics';
import { joinRows, sliceRows, type Detector } from '@prodrome/sdk';
import { z } from 'zod';
import {
  alter,
  detectorOf,
  firstValue,
  machine,
  MINUTE,
  noise,
  ones,
  train,
  withTag,
} from '../test/machine.ts';
import { modelSettingsSchema, scoreRows, trainModel } from './index.ts';

const knn = detectorOf('knn');
const exceedRate = (detector: Detector, model: any, rows: any) =>
  ones(scoreRows(detector, model, rows).exceeds) / rows.count;

describe('limits', () => {
  const rows = noise(3000);

  it('follows the published rules in-sample', () => {
    const [centre, deviation] = [mean(rows.values), standardDeviation(rows.values)];
    const scores = rows.values.map((value) => (value - centre) / deviation);
    expect(train(firstValue, rows, { calibration: 'in-sample', alpha: 0.05 }).limit).toBeCloseTo(
      kdeQuantile(scores, 0.95),
      9,
    );
    expect(train(firstValue, rows, { calibration: 'in-sample', limitRule: 'pauta' }).limit).toBeCloseTo(3, 9);
  });

  it("takes the detector's own limit unless a rule is named", () => {
    const own = { ...firstValue, limit: () => 7 };
    expect(train(own, rows).limit).toBe(7);
    expect(train(own, rows, { limitRule: 'kde' }).limit).toBeLessThan(3);
  });

  it.each([
    [1, 'exponential'],
    [12, 'exponential'],
    [12, 'mean'],
  ])('keeps to alpha with smoothing of %i rows, %s', (smooth, smoothing) => {
    const model = train(firstValue, rows, { alpha: 0.05, smooth, smoothing });
    const rate = exceedRate(firstValue, model, noise(10_000, 2));
    expect(rate).toBeGreaterThan(0.01);
    expect(rate).toBeLessThan(0.06);
    expect(Math.abs(model.report.falseAlarms.exceedRate - rate)).toBeLessThan(0.02);
  });

  it('holds out stretches of time, since neighbours in time are near copies', () => {
    const wandering = (seed: number) =>
      [1, 2, 3, 4].reduce(
        (all, tag) => {
          const { values } = noise(800, 10 * seed + tag, 0.98);
          return withTag(all, `t${tag}`, (row) => values[row]);
        },
        noise(800, seed, 0.98),
      );
    const rateOf = (calibration: string) =>
      exceedRate(knn, train(knn, wandering(1), { calibration }), wandering(2));
    expect(rateOf('in-sample')).toBeGreaterThan(0.5);
    expect(rateOf('held-out')).toBeLessThan(0.05);
  });

  it('says when a history is worth few independent rows', () => {
    const { report } = train(firstValue, noise(500, 1, 0.99));
    expect(report.rows.effective).toBeLessThan(30);
    expect(report.notices.join()).toMatch(/alarm threshold is uncertain/);
    expect(train(firstValue, rows).report.rows.effective).toBeGreaterThan(2000);
  });
});

describe('dirty training rows', () => {
  const healthy = machine(1500);
  const { limit } = train(knn, healthy);
  const fault = alter(machine(200, 2), 'bearing', 100, 200, (value) => value + 8);

  it('points at a warm-up, and keeps it from blinding the limit', () => {
    const model = train(
      knn,
      alter(healthy, 'bearing', 0, 150, (value, row) => value - 20 * (1 - row / 150)),
    );
    const [stretch] = model.report.suspectStretches;
    expect(stretch).toMatchObject({ kind: 'unusual', from: 0, tags: ['bearing'] });
    expect(stretch.rows).toBeGreaterThan(100);
    expect(stretch.rows).toBeLessThan(170);
    expect(model.limit).toBeLessThan(2 * limit);
    expect(model.report.falseAlarms.alarmRateWithSuspects).toBeGreaterThan(0.05);
    expect(model.report.falseAlarms.alarmRate).toBeLessThan(0.01);
    expect(ones(scoreRows(knn, model, fault).alarm, 100)).toBeGreaterThan(90);
  });

  it('leaves out wild values and a frozen stretch, and says so', () => {
    const dirty = alter(
      alter(healthy, 'bearing', 700, 703, () => -9999),
      'flow',
      300,
      400,
      () => 55,
    );
    const model = train(knn, dirty);
    expect(model.report.suspectStretches).toEqual([
      { kind: 'frozen', tags: ['flow'], from: 300 * MINUTE, to: 399 * MINUTE, rows: 100 },
      { kind: 'wild', tags: ['bearing'], from: 700 * MINUTE, to: 702 * MINUTE, rows: 3 },
    ]);
    expect(model.report.rows).toMatchObject({ given: 1500, used: 1397, incomplete: 103 });
    expect(ones(scoreRows(knn, model, fault).alarm, 100)).toBeGreaterThan(90);
  });

  it("leaves out a historian's code even when it fills many rows", () => {
    const { report } = train(
      knn,
      alter(healthy, 'bearing', 0, 1500, (value, row) => (row % 10 === 5 ? -9999 : value)),
    );
    expect(report.rows.used).toBe(1350);
    expect(report.tags[4].min).toBeGreaterThan(40);
  });

  it('leaves out a counter, whose later values would all be new', () => {
    const model = train(
      knn,
      withTag(healthy, 'hours', (row) => row),
    );
    expect(model.report.notices.join()).toMatch(/"hours" is left out: it only ever rises/);
    expect(
      ones(
        scoreRows(
          knn,
          model,
          withTag(fault, 'hours', (row) => 9000 + row),
        ).alarm,
        0,
        100,
      ),
    ).toBe(0);
  });

  it.each([
    ['constant', () => 7, /^16 tags are left out, as they were constant in training: "x0" \(7\), .*"x15"/],
    ['empty', () => NaN, /^16 tags are left out, as they have a good value in too few of 1500 rows/],
    ['counting', (row: number) => row, /^3 tags are left out, as they only ever rise/],
  ])('gives one notice for many %s tags', (kind, valueAt, notice) => {
    let rows = healthy;
    for (let at = 0; at < (kind === 'counting' ? 3 : 16); at++) rows = withTag(rows, `x${at}`, valueAt);
    expect(train(knn, rows).report.notices.filter((text) => text.includes('"x'))).toEqual([
      expect.stringMatching(notice),
    ]);
  });

  it('gives up a tag that is mostly empty, not most of the rows', () => {
    const { report } = train(
      knn,
      alter(healthy, 'flow', 0, 1200, () => NaN),
    );
    expect(report.rows.used).toBe(1500);
    expect(report.notices.join()).toMatch(/"flow" is left out: it has a good value in only 300 of 1500/);
  });

  it('bridges short holes when few rows are complete', () => {
    const holed = { ...healthy, values: healthy.values.map((value, cell) => (cell % 7 === 6 ? NaN : value)) };
    expect(train(knn, holed).report.rows.used).toBe(1500);
  });

  it('starts a segment at a gap in time, as at a new file', () => {
    const later = machine(600, 2);
    const files = joinRows([
      machine(600),
      { ...later, times: later.times.map((time) => time + 5000 * MINUTE) },
    ]);
    const dpca = detectorOf('dpca');
    const model = train(dpca, { ...files, segmentStarts: [] }, { smooth: 5 });
    expect(model.report.segments).toBe(2);
    expect(model).toEqual(train(dpca, files, { smooth: 5 }));
  });

  it('trains on neither stopped nor settling rows', () => {
    const stopped = machine(1000, 1, (row) => (row >= 400 && row < 500 ? 0 : 70 + 30 * Math.sin(row / 15)));
    const { report } = train(knn, stopped, { running: { condition: 'current > 10', settleMs: 20 * MINUTE } });
    expect(report.rows).toMatchObject({ used: 880, stopped: 120 });
    expect(report.tags[0].min).toBeGreaterThan(39);
  });
});

describe('refusals', () => {
  const rows = machine(200);

  it.each([
    [{ alpha: 2 }, /model settings are not valid\. alpha:/],
    [{ alhpa: 0.1 }, /alhpa/],
    [{ alarm: { onDelay: 5, window: 3 } }, /alarm\.window: must be at least/],
    [{ contextTags: ['lode'] }, /contextTags names "lode".*load, current/],
    [{ contextTags: rows.tags }, /No tag is left to watch/],
    [{ running: { condition: '[amps] > 1' } }, /no tag "amps"/],
    [{ running: { condition: 'current > 1000' } }, /running condition leaves out 200/],
  ])('names the cause in %j', (settings, message) => {
    expect(() => train(knn, rows, settings)).toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
    );
  });

  it('names a number of rows that is enough', () => {
    const auto = detectorOf('auto');
    let needed = 0;
    try {
      train(auto, sliceRows(rows, 0, 12));
    } catch (error: any) {
      needed = Number(/needs (\d+) training rows/.exec(error.message)![1]);
    }
    expect(train(auto, sliceRows(rows, 0, needed)).report.rows.used).toBe(needed);
  });

  const scoring = (change: (result: any) => any) => ({
    score: (...args: [any, any]) => change(firstValue.score(...args)),
  });
  it.each([
    [{ fit: () => JSON.parse('{') }, /failed in fit: /],
    [
      scoring((result) => ({ ...result, statistic: result.statistic.fill(NaN, 3) })),
      /returned NaN in "statistic" from score, at row 3/,
    ],
    [
      scoring((result) => ({ ...result, expected: result.expected.subarray(1) })),
      /returned 239 values of "expected".*need 240/,
    ],
    [scoring(() => undefined), /returned no values of "statistic"/],
    [{ limit: () => Infinity }, /returned Infinity from limit/],
  ])('names a broken detector (%#)', (broken, message) => {
    const attempt = () => train({ ...firstValue, ...broken }, rows);
    expect(attempt).toThrow(/^Detector "first-value" /);
    expect(attempt).toThrow(message);
  });
});

it('reports rising progress, and lets a cancellation through as it is', () => {
  const input = { detector: detectorOf('auto'), rows: machine(400) };
  const shares: number[] = [];
  trainModel({ ...input, onProgress: (share) => shares.push(share) });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);

  const cancelled = new Error('Cancelled');
  const onProgress = (share: number) => {
    if (share > 0.1) throw cancelled;
  };
  expect(() => trainModel({ ...input, onProgress })).toThrow(cancelled);
});

it('gives every setting a title and a description for its form', () => {
  const check = (schema: any): void => {
    for (const field of Object.values<any>((schema.items ?? schema).properties ?? {})) {
      expect(field).toMatchObject({ title: expect.any(String), description: expect.any(String) });
      check(field);
    }
  };
  check(z.toJSONSchema(modelSettingsSchema, { io: 'input' }));
});

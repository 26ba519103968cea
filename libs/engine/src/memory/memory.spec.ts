import { loadDetectors } from '@prodrome/detectors';
import { sliceRows, type Detector, type Rows } from '@prodrome/sdk';
import { fanExample, type FanOptions } from '@prodrome/simulator';
import {
  applyMemoryUpdate,
  decodeModel,
  encodeModel,
  proposeMemoryUpdate,
  ROW_STATUSES,
  scoreRows,
  trainModel,
  viewMemory,
} from '../index.ts';

const detectors = await loadDetectors([]);
const mset = detectors.get('mset');
const NEW_LOAD = { start: 50, end: 200 };
const OUTSIDE = ROW_STATUSES.indexOf('outside-range');

const fan = (options: FanOptions = {}) =>
  fanExample({ seed: 2, withContext: true, testRows: 450, driftPerRow: 0, newLoad: [NEW_LOAD], ...options });
const { train: history, test: recent, contextTags, faultTag } = fan();
const train = (detector: Detector, params = {}, settings: object = { contextTags }) =>
  trainModel({ detector, params, settings, rows: history, sensitivity: false });

const model = train(mset);
const proposal = proposeMemoryUpdate(mset, model, { rows: recent });
const child = applyMemoryUpdate(mset, model, proposal.candidates);

const timeOf = (row: number) => recent.times[row];
const rowsOf = ({ candidates }: typeof proposal) => candidates.map(({ time }) => recent.times.indexOf(time));
const count = (flags: Uint8Array, flag = 1) => flags.filter((value) => value === flag).length;
const nearly = (values: Iterable<number>) => Array.from(values, (value) => expect.closeTo(value, 6));

function withTag(rows: Rows, tag: string, change: (value: number, row: number) => number): Rows {
  const width = rows.tags.length;
  const values = rows.values.map((value, cell) =>
    rows.tags[cell % width] === tag ? change(value, Math.floor(cell / width)) : value,
  );
  return { ...rows, values };
}

describe('the view of a memory', () => {
  it('gives training rows in their own units, on axes that carry most of the variance', () => {
    const { rows, axes, count, capacity } = viewMemory(mset, model);
    expect([rows.length, count, capacity]).toEqual([200, 200, 200]);
    const source = history.times.indexOf(rows[7].time);
    expect(rows[7].values).toEqual(nearly(sliceRows(history, source, source + 1).values));
    const spread = (axis: number) => rows.reduce((sum, { point }) => sum + point[axis] ** 2, 0);
    expect(spread(0) / spread(1)).toBeCloseTo(axes[0].share / axes[1].share);
    expect(axes[0].share + axes[1].share).toBeGreaterThan(0.9);
  });

  it('keeps every learned row when it thins', () => {
    const { rows } = viewMemory(mset, child, { since: model, maxRows: 10 });
    expect(rows.filter(({ learned }) => learned).map(({ time }) => time)).toEqual(
      proposal.candidates.map(({ time }) => time),
    );
    expect(rows.length).toBeLessThanOrEqual(10 + proposal.candidates.length);
  });

  it('is refused for a detector that has none', () => {
    const pca = detectors.get('pca');
    expect(() => viewMemory(pca, train(pca))).toThrow(/"pca" has no memory to update/);
  });
});

describe('the guarded policy', () => {
  it('proposes rows of a new load range, with its reasons, as JSON', () => {
    expect(proposal.candidates.length).toBeGreaterThan(20);
    expect(Math.min(...rowsOf(proposal))).toBeGreaterThanOrEqual(NEW_LOAD.start);
    expect(proposal.candidates[10].reason).toMatch(/GAS_FLOW was 1[34]\d/);
    expect(proposal.before.coverage).toBeLessThan(0.8);
    expect(proposal.after.coverage).toBeGreaterThan(0.98);
    expect(proposal.after.overLimit).toBeLessThan(0.02);
    expect(JSON.parse(JSON.stringify(proposal))).toEqual(proposal);
  });

  it('gives a child that watches the next visit quietly, and catches a slow drift no later', () => {
    const { test } = fan({
      testRows: 1400,
      faultStart: 700,
      driftPerRow: 0.006,
      newLoad: [NEW_LOAD, { start: 500, end: 650 }],
    });
    const [before, after] = [model, child].map((version) =>
      scoreRows(mset, version, sliceRows(test, 450, 1400)),
    );
    expect(count(before.exceeds.subarray(0, 250))).toBeGreaterThan(120);
    expect(count(after.exceeds.subarray(0, 250))).toBeLessThan(15);
    expect(count(after.status, OUTSIDE)).toBeLessThan(15);
    expect(after.alarm.indexOf(1)).toBeGreaterThan(250);
    expect(after.alarm.indexOf(1)).toBeLessThanOrEqual(before.alarm.indexOf(1, 250));
    expect(after.alarms[0].contributions[0]).toMatchObject({ tag: faultTag, direction: 'high' });
  });

  it('leaves unwatched a mix of conditions that no learned row showed', () => {
    const lowLoad = sliceRows(recent, 100, 150);
    const cold = withTag(lowLoad, contextTags[1], (_, row) => model.profiles[1].min - 0.5 + row / 1000);
    expect(count(scoreRows(mset, child, lowLoad).status, OUTSIDE)).toBe(0);
    expect(count(scoreRows(mset, child, cold).status, OUTSIDE)).toBe(50);
  });

  it('waits out the quarantine', () => {
    const rows = sliceRows(recent, 0, 190);
    const early = proposeMemoryUpdate(mset, model, { rows });
    expect(early.candidates).toEqual([]);
    expect(early.notices.join()).toMatch(/still in quarantine/);
    const hasty = proposeMemoryUpdate(mset, model, {
      rows: sliceRows(recent, 0, 260),
      settings: { quarantineMs: 3_600_000 },
    });
    expect(hasty.candidates.length).toBeGreaterThan(20);
  });

  it.each([0.06, 0.006])(
    'learns nothing from a drift of %d a row that starts with the new range',
    (driftPerRow) => {
      const { test } = fan({ testRows: 600, faultStart: NEW_LOAD.start, driftPerRow });
      const { candidates, notices } = proposeMemoryUpdate(mset, model, { rows: test });
      expect(candidates).toEqual([]);
      expect(notices.join()).toMatch(/followed by alarms or a drift/);
    },
  );

  it('learns nothing from a steady fault that shows only in the new range', () => {
    const rows = withTag(recent, faultTag, (value, row) =>
      row >= 70 && row < NEW_LOAD.end ? value + 8 : value,
    );
    const refused = proposeMemoryUpdate(mset, model, { rows });
    expect(rowsOf(refused).filter((row) => row >= 70 && row < NEW_LOAD.end)).toEqual([]);
    expect(refused.notices.join()).toMatch(/context tags do not explain/);
  });

  it('takes no barred row, and none with a missing value', () => {
    const rows = withTag(recent, faultTag, (value, row) => (row % 3 === 0 ? NaN : value));
    const chosen = rowsOf(
      proposeMemoryUpdate(mset, model, { rows, barred: [{ from: timeOf(100), to: timeOf(110) }] }),
    );
    expect(chosen.length).toBeGreaterThan(20);
    expect(chosen.filter((row) => row % 3 === 0 || (row >= 100 && row <= 110))).toEqual([]);
    expect(
      proposeMemoryUpdate(mset, model, { rows: recent, barred: [{ from: timeOf(0), to: null }] }).candidates,
    ).toEqual([]);
  });

  it('stops at the bound on drift from the approved version', () => {
    const bounded = proposeMemoryUpdate(mset, child, {
      rows: recent,
      approved: model,
      settings: { maxDrift: 0.1 },
    });
    expect(bounded.drift.before).toBe(proposal.candidates.length / 200);
    expect(bounded.notices.join()).toMatch(/as far from the approved version as it may go/);
    expect(
      proposeMemoryUpdate(mset, model, { rows: recent, settings: { maxDrift: 0.15 } }).candidates,
    ).toHaveLength(30);
  });

  it('says why there is nothing to learn', () => {
    const notices = (version: typeof model, rows: Rows) =>
      proposeMemoryUpdate(mset, version, { rows }).notices.join();
    expect(notices(child, recent)).toMatch(/already covers/);
    expect(notices(model, sliceRows(recent, 0, 0))).toMatch(/None of the recent rows/);
    expect(notices(train(mset, {}, {}), recent)).toMatch(/Without context tags/);
  });

  it.each(['knn', 'aakr'])('serves %s too, which drops nothing', (id) => {
    const detector = detectors.get(id);
    const parent = train(detector);
    const { candidates, before, after } = proposeMemoryUpdate(detector, parent, { rows: recent });
    expect(candidates.filter(({ replaces }) => replaces)).toEqual([]);
    expect(before.overLimit).toBeGreaterThan(0.05);
    expect(after.overLimit).toBeLessThan(0.02);
    expect(viewMemory(detector, applyMemoryUpdate(detector, parent, candidates)).count).toBe(
      history.count + candidates.length,
    );
  });
});

describe('other policies', () => {
  it('learn a new normal on a person’s word, with no context tags and no quarantine', () => {
    const plain = train(mset, {}, {});
    const rows = withTag(fan({ newLoad: [] }).test, faultTag, (value) => value + 4);
    const vouched = proposeMemoryUpdate(mset, plain, { rows, vouched: [{ from: timeOf(150), to: null }] });
    expect(vouched.policy).toBe('vouched');
    expect(Math.min(...rowsOf(vouched))).toBeGreaterThanOrEqual(150);
    expect(vouched.before.inAlarm).toBeGreaterThan(0.8);
    expect(vouched.after.inAlarm).toBeLessThan(0.1);
  });

  it('are the detector’s own where it has one', () => {
    expect(proposeMemoryUpdate(mset, train(mset, { updatePolicy: 'dqi' }), { rows: recent }).policy).toBe(
      'detector',
    );
  });

  it.each([
    [{ row: 3, reason: '' }, /proposed row 3, which may not be learned/],
    [{ row: 9999, reason: '' }, /proposed row 9999/],
    [{ row: 9, reason: '', replaces: { row: 200, reason: '' } }, /drop memory row 200/],
  ])('may not propose %j', (candidate, message) => {
    const careless = { ...mset, memory: { ...mset.memory!, propose: () => [candidate] } };
    const barred = [{ from: timeOf(0), to: timeOf(5) }];
    expect(() => proposeMemoryUpdate(careless, model, { rows: recent, barred })).toThrow(message);
  });
});

describe('applying an update', () => {
  it('takes any subset, keeps the limit, and leaves the parent as it was', () => {
    const parentFile = encodeModel(model);
    const accepted = proposal.candidates.filter((_, index) => index % 4 === 0);
    const partial = applyMemoryUpdate(mset, model, accepted);
    const times = viewMemory(mset, partial).rows.map(({ time }) => time);
    expect(times).toHaveLength(200);
    for (const candidate of proposal.candidates) {
      expect(times.includes(candidate.time)).toBe(accepted.includes(candidate));
      expect(times.includes(candidate.replaces!.time)).toBe(!accepted.includes(candidate));
    }
    expect(partial.limit).toBe(model.limit);
    expect(Buffer.compare(encodeModel(model), parentFile)).toBe(0);
  });

  it('gives a child that scores the same from its file', () => {
    const [kept, restored] = [child, decodeModel(encodeModel(child))].map((version) =>
      scoreRows(mset, version, recent),
    );
    expect([...restored.score, ...restored.status]).toEqual([...kept.score, ...kept.status]);
  });

  it('hands the detector the extras of the accepted rows', () => {
    const apply = (fitted: any, change: any) => ({
      ...(mset.memory!.apply(fitted, change) as object),
      kept: [...change.extras],
    });
    const keeper = {
      ...mset,
      memory: { ...mset.memory!, apply, extras: (_: unknown, { times }: Rows) => times.map((time) => -time) },
    };
    const accepted = proposeMemoryUpdate(keeper, model, { rows: recent }).candidates.slice(3, 5);
    expect(applyMemoryUpdate(keeper, model, accepted).fitted).toMatchObject({
      kept: accepted.map(({ time }) => -time),
    });
    expect(() => applyMemoryUpdate(keeper, model, [{ ...accepted[0], extras: undefined }])).toThrow(
      /needs the `extras`/,
    );
  });

  it('refuses rows that do not belong to the version', () => {
    const [first, second] = proposal.candidates;
    expect(() => applyMemoryUpdate(mset, model, [])).toThrow(/No rows were accepted/);
    expect(() => applyMemoryUpdate(mset, child, [first])).toThrow(/row 1 is in the memory already/);
    expect(() => applyMemoryUpdate(mset, model, [{ ...first, values: [1] }])).toThrow(
      /needs a time and 9 numbers/,
    );
    expect(() => applyMemoryUpdate(mset, model, [first, { ...second, replaces: first.replaces }])).toThrow(
      /row 2 replaces a row/,
    );
  });
});

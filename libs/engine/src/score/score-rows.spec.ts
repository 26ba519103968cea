import { pickTags, sliceRows } from '@prodrome/sdk';
import fc from 'fast-check';
import { alter, detectorOf, machine, MINUTE, ones, TAGS, train, withTag } from '../../test/machine.ts';
import { decodeData, encodeData, ROW_STATUSES, scoreRows } from '../index.ts';

const auto = detectorOf('auto');
const history = machine(1500);
const healthy = machine(300, 2);
const faulty = alter(healthy, 'bearing', 200, 300, (value) => value + 8);
const running = { condition: 'current > 10', settleMs: 10 * MINUTE };
const statuses = ({ status }: any, from: number, to: number) =>
  [...new Set<number>(status.slice(from, to))].map((index) => ROW_STATUSES[index]);
const loadWith = (from: number, to: number, load: number) => (row: number) =>
  row >= from && row < to ? load : 70 + 30 * Math.sin(row / 15);

describe.each([
  ['auto', { alarm: { test: 'either' } }],
  ['dpca', { smooth: 6, smoothing: 'mean', alarm: { onDelay: 2, window: 4 } }],
  ['mset', { smooth: 4 }],
])('%s', (id, settings) => {
  const detector = detectorOf(id);
  const model = train(detector, history, {
    contextTags: ['load'],
    running,
    engineeringLimits: [{ tag: 'bearing', high: 120 }],
    ...settings,
  });

  it('gives the same result under any chunking, with its state stored in between', () => {
    let rows = machine(260, 3, (row) => (row >= 20 && row < 30 ? 0 : loadWith(60, 70, 130)(row)));
    rows = alter(rows, 'bearing', 90, 230, (value, row) => value + 5 + (row - 90) / 10);
    rows = alter(
      alter(rows, 'flow', 110, 125, () => NaN),
      'pressure',
      140,
      160,
      () => 20,
    );
    rows = { ...rows, times: rows.times.map((time, row) => (row < 200 ? time : time + 500 * MINUTE)) };
    const whole = scoreRows(detector, model, rows);
    expect(whole.alarms.length).toBeGreaterThan(1);

    const cuts = fc.array(fc.integer({ min: 0, max: rows.count }), { maxLength: 12 });
    const check = fc.property(cuts, (points) => {
      const edges = [0, ...points.toSorted((a, b) => a - b), rows.count];
      let state: any;
      const parts = edges.slice(1).map((end, index) => {
        const part = scoreRows(detector, model, sliceRows(rows, edges[index], end), state);
        state = decodeData(encodeData(part.state));
        return part;
      });
      for (const column of [
        'score',
        'limit',
        'exceeds',
        'alarm',
        'status',
        'topTag',
        'expected',
        'contributions',
        'tagStatus',
      ] as const) {
        expect(parts.flatMap((part) => [...part[column]])).toEqual([...whole[column]]);
      }
      const upserted = new Map(parts.flatMap(({ alarms }) => alarms).map((alarm) => [alarm.start, alarm]));
      expect(JSON.parse(JSON.stringify([...upserted.values()]))).toEqual(whole.alarms);
    });
    fc.assert(check, {
      seed: 1,
      numRuns: 5,
      examples: [[Array.from({ length: rows.count }, (_, row) => row)]],
    });
  });

  it.each([
    ['missing', () => NaN],
    ['stuck', () => 50],
    ['stuck', () => 0],
  ])('goes on without a tag that is %s, and still catches a fault', (status, dead) => {
    const scored = scoreRows(detector, model, alter(faulty, 'flow', 50, 300, dead));
    expect(statuses(scored, 100, 300)).toEqual(['degraded']);
    expect(scored.tagIssues).toMatchObject([{ tag: 'flow', status, current: true }]);
    expect(ones(scored.alarm, 130, 200)).toBeLessThan(7);
    expect(ones(scored.alarm, 200)).toBeGreaterThan(90);
    const { contributions, tagsOut } = scored.alarms.at(-1)!;
    expect(contributions[0].tag).toBe('bearing');
    expect(contributions.map(({ tag }) => tag)).not.toContain('flow');
    expect(tagsOut).toEqual(['flow']);
  });
});

describe('statuses', () => {
  const model = train(auto, history, { contextTags: ['load'], running });

  it('does not alarm while stopped or settling', () => {
    const scored = scoreRows(auto, model, machine(200, 2, loadWith(50, 100, 0)));
    expect([statuses(scored, 50, 100), statuses(scored, 100, 110), statuses(scored, 110, 200)]).toEqual([
      ['stopped'],
      ['settling'],
      ['ok'],
    ]);
    expect(scored.score[60]).toBeNaN();
    expect(ones(scored.alarm)).toBe(0);
  });

  it("goes by the other tags when the running condition's own is missing", () => {
    const rows = alter(machine(200, 2, loadWith(50, 100, 0)), 'current', 20, 200, () => NaN);
    const scored = scoreRows(auto, model, rows);
    expect([statuses(scored, 20, 50), statuses(scored, 50, 100), statuses(scored, 110, 200)]).toEqual([
      ['degraded'],
      ['no-data'],
      ['degraded'],
    ]);
    expect(ones(scored.alarm)).toBe(0);
  });

  it('calls a new load "outside trained range", not a fault', () => {
    const scored = scoreRows(auto, model, machine(200, 2, loadWith(25, 100, 140)));
    expect(statuses(scored, 25, 100)).toEqual(['outside-range']);
    expect(scored.tagIssues).toMatchObject([
      { tag: 'load', status: 'outside-range', rows: 75, current: false },
    ]);
    expect(ones(scored.alarm)).toBe(0);
  });

  it('raises the limit of a detector with one score while the machine cools from there', () => {
    const knn = train(detectorOf('knn'), history, { contextTags: ['load'] });
    const scored = scoreRows(detectorOf('knn'), knn, machine(200, 2, loadWith(25, 100, 140)));
    expect(ones(scored.alarm)).toBe(0);
    expect(scored.limit[101]).toBeGreaterThan(1.5 * knn.limit);
  });

  it('never blames a context tag', () => {
    const scored = scoreRows(
      auto,
      model,
      alter(healthy, 'load', 0, 300, (value) => 140 - value),
    );
    expect(ones(scored.alarm)).toBeGreaterThan(200);
    expect(scored.topTag).not.toContain(0);
  });

  it('has no data when most tags are out', () => {
    const scored = scoreRows(auto, model, pickTags(faulty, ['load', 'bearing']));
    expect(statuses(scored, 0, 300)).toEqual(['no-data']);
    expect(scored.score.every(Number.isNaN)).toBe(true);
    expect(scored.tagIssues.map(({ tag }) => tag)).toEqual(['current', 'flow', 'pressure', 'vibration']);
  });

  it('matches columns by name', () => {
    const shuffled = pickTags(
      withTag(faulty, 'other', () => 1),
      ['other', ...TAGS.toReversed()],
    );
    expect(scoreRows(auto, model, shuffled).score).toEqual(scoreRows(auto, model, faulty).score);
  });

  it('keeps rows that are steadily slower than in training in one segment', () => {
    const slow = { ...faulty, times: faulty.times.map((time) => 20 * time) };
    expect(scoreRows(auto, model, slow).alarms).toHaveLength(1);
  });

  it('leaves the state that it was given as it was', () => {
    const { state } = scoreRows(auto, model, sliceRows(faulty, 0, 250));
    const before = encodeData(state);
    scoreRows(auto, model, sliceRows(faulty, 250, 300), state);
    expect(encodeData(state)).toEqual(before);
    expect(before.length).toBeLessThan(5000);
  });

  it('refuses another detector', () => {
    expect(() => scoreRows(detectorOf('pca'), model, healthy)).toThrow(/trained with "auto"/);
  });
});

it('leaves out a constant tag, and reports a later change without alarming', () => {
  const model = train(
    auto,
    withTag(history, 'mode', () => 2),
  );
  expect(model.report.notices.join()).toMatch(/"mode" is left out: it was constant \(2\)/);
  const scored = scoreRows(
    auto,
    model,
    withTag(healthy, 'mode', (row) => (row < 100 ? 2 : 3)),
  );
  expect(scored.tagIssues).toMatchObject([{ tag: 'mode', status: 'changed', from: 100 * MINUTE }]);
  expect(ones(scored.alarm)).toBe(0);
});

it('takes neither a coarse sensor nor a valve at its end stop for stuck or faulty', () => {
  const roughen = (rows: any) =>
    withTag(
      alter(rows, 'bearing', 0, Infinity, (value) => 4 * Math.round(value / 4)),
      'valve',
      (row) => Math.min(80, rows.values[row * TAGS.length]),
    );
  const scored = scoreRows(auto, train(auto, roughen(history)), roughen(healthy));
  expect(scored.tagIssues).toEqual([]);
  expect(ones(scored.alarm)).toBe(0);
});

it('raises the limit while a tag that the detector leans on is out', () => {
  // Nothing else tells of the ripple, so its estimate is always near zero, where no healthy row lies.
  const rippled = (rows: any) => withTag(rows, 'ripple', (row) => (row % 2 ? 1 : -1) + 0.01 * Math.sin(row));
  const knn = detectorOf('knn');
  const model = train(knn, rippled(history));
  const scored = scoreRows(knn, model, healthy);
  expect(ones(scored.score.map((score) => +(score > model.limit)))).toBeGreaterThan(100);
  expect(ones(scored.exceeds)).toBeLessThan(10);
});

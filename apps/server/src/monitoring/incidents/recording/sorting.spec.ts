import type { Alarm } from '@prodrome/engine';
import fc from 'fast-check';
import { type IncidentDraft, type Sorting, addAlarms, endAlarms, replaceAlarms } from './sorting.ts';
import { findingsOf } from './findings.ts';

const V1: Sorting = { versionId: 'v1', gapMs: 30, quiet: [] };
const V2 = { ...V1, versionId: 'v2' };
const ALL = { from: 0, to: 1_000 };

function alarm(start: number, last: number, { open = false, tag = 'a', deviation = 2 } = {}): Alarm {
  const contributions = [
    {
      tag,
      direction: 'high',
      share: 1,
      deviation,
      actual: 3,
      expected: 1,
      since: start,
      timeToLimit: null,
    } as const,
  ];
  const fixed = { peakScore: 2, limit: 1, level: 'warning', looksLike: 'process', tagsOut: [] } as const;
  return {
    ...fixed,
    start,
    end: open ? null : last,
    lastAlarmAt: last,
    rows: last - start + 1,
    contributions,
  };
}

/** Hands the inAlarm over as scoring does, in chunks that end at the cuts. */
function score(drafts: IncidentDraft[], inAlarm: number[][], cuts: number[], sorting = V1): IncidentDraft[] {
  let before = -1;
  for (const cut of [...new Set(cuts)].sort((a, b) => a - b).concat(10_000)) {
    const touched = inAlarm.filter(([start, last]) => start <= cut && last >= before);
    const alarms = touched.map(([start, last]) => alarm(start, Math.min(last, cut), { open: last >= cut }));
    addAlarms(drafts, alarms, cut, sorting);
    drafts = drafts.filter(({ mergedInto }) => !mergedInto);
    before = cut;
  }
  return drafts;
}

const ranges = (drafts: IncidentDraft[]) =>
  drafts
    .filter(({ alarms }) => alarms.length > 0)
    .map((each) => findingsOf(each, { tags: [] }))
    .map(({ startedAt, endedAt }) => [startedAt.getTime(), endedAt?.getTime()])
    .sort((a, b) => a[0]! - b[0]!);

const alarmsArbitrary = fc
  .array(fc.tuple(fc.integer({ min: 2, max: 70 }), fc.nat(60)), { maxLength: 8 })
  .map((steps) => {
    let time = 0;
    return steps.map(([pause, length]) => [(time += pause), (time += length)]);
  });
const cutsArbitrary = fc.array(fc.nat(1_000), { maxLength: 30 });
const SEEDED = { seed: 8, numRuns: 300 };

test('inAlarm no further apart than the gap are one incident', () => {
  const inAlarm = [
    [0, 10],
    [40, 50],
    [81, 90],
  ];
  expect(ranges(score([], inAlarm, []))).toEqual([
    [0, 50],
    [81, 90],
  ]);
});

test('incidents are the same however the rows are chunked, and when they are scored twice', () => {
  const sorting = { ...V1, quiet: [{ from: 100, to: 220 }] };
  fc.assert(
    fc.property(alarmsArbitrary, cutsArbitrary, cutsArbitrary, (inAlarm, cuts, otherCuts) => {
      const whole = ranges(score([], inAlarm, [], sorting));
      const chunked = score([], inAlarm, cuts, sorting);
      expect(ranges(chunked)).toEqual(whole);
      expect(ranges(score(chunked, inAlarm, otherCuts, sorting))).toEqual(whole);
    }),
    SEEDED,
  );
});

test('a new version that replays time keeps each incident, and opens none on top of one', () => {
  fc.assert(
    fc.property(alarmsArbitrary, alarmsArbitrary, cutsArbitrary, (first, second, cuts) => {
      const old = score([], first, []);
      const [ids, starts] = [old.map(({ id }) => id), ranges(old).map(([start]) => start)];
      const drafts = score(old, second, cuts, V2);
      const kept = drafts.filter(({ id }) => ids.includes(id));
      expect(ranges(kept).map(([start]) => start)).toEqual(starts);
      for (const [from, to] of ranges(drafts.filter(({ id }) => !ids.includes(id))))
        expect(first.filter(([start, last]) => start <= to! && last >= from!)).toEqual([]);
    }),
    SEEDED,
  );
});

test('a new version carries on the alarm of the one that it replaced', () => {
  const drafts: IncidentDraft[] = [];
  addAlarms(drafts, [alarm(0, 50, { open: true })], 50, V1);
  endAlarms(drafts, 'v1');
  expect(ranges(drafts)).toEqual([[0, 50]]);
  addAlarms(drafts, [alarm(51, 60, { open: true })], 60, V2);
  expect(ranges(drafts)).toEqual([[0, undefined]]);
});

test('maintenance silences an alarm unless it outlasts the window', () => {
  const sorting = { ...V1, quiet: [{ from: 0, to: 200 }] };
  expect(
    ranges(
      score(
        [],
        [
          [10, 20],
          [190, 230],
        ],
        [195],
        sorting,
      ),
    ),
  ).toEqual([[190, 230]]);
});

describe('scoring a range again', () => {
  test('moves an incident instead of adding one', () => {
    const drafts = score([], [[100, 150]], []);
    replaceAlarms(drafts, ALL, [alarm(90, 120)], 1_000, V1);
    expect([drafts.length, ranges(drafts)]).toEqual([1, [[90, 120]]]);
  });

  test('in pieces, leaves nothing of an alarm that is gone', () => {
    const drafts = score([], [[100, 300]], []);
    for (const from of [0, 150, 300]) replaceAlarms(drafts, { from, to: from + 149 }, [], 1_000, V1);
    expect(ranges(drafts)).toEqual([]);
  });

  test('joins untouched incidents that it bridges, into the one that someone has worked on', () => {
    const [first, second] = score(
      [],
      [
        [0, 10],
        [100, 110],
      ],
      [],
    );
    const drafts = [first, { ...second, touched: true }];
    replaceAlarms(drafts, ALL, [alarm(0, 110)], 1_000, V1);
    expect(first.mergedInto?.id).toBe(second.id);
    expect(ranges(drafts)).toEqual([[0, 110]]);
  });

  test('does not rewrite an incident that has a verdict', () => {
    const drafts = score([], [[100, 150]], []).map((each) => ({ ...each, touched: true, judged: true }));
    for (const alarms of [[], [alarm(100, 110)], [alarm(80, 140)]])
      replaceAlarms(drafts, ALL, alarms, 1_000, V1);
    expect(ranges(drafts)).toEqual([[100, 150]]);
  });
});

test("a flickering incident's contributions are pooled by the length of each alarm", () => {
  const [only] = score([], [[0, 0]], []);
  only.alarms = [
    alarm(0, 9),
    alarm(20, 39, { tag: 'b' }),
    alarm(50, 59, { deviation: 4 }),
    alarm(70, 79),
  ].map((each) => ({ versionId: 'v1', alarm: each }));
  const { contributions, episodeCount } = findingsOf(only, { tags: [] });
  expect(episodeCount).toBe(4);
  expect(contributions).toMatchObject([
    { tag: 'a', share: expect.closeTo(0.6), deviation: expect.closeTo(8 / 3), since: 0 },
    { tag: 'b', share: expect.closeTo(0.4), deviation: 2, since: 20 },
  ]);
});

import type { Episode } from '@prodrome/engine';
import fc from 'fast-check';
import { type Case, type Sorting, addEpisodes, endEpisodes, replaceEpisodes } from './cases.ts';
import { findingsOf } from './findings.ts';

const V1: Sorting = { versionId: 'v1', gapMs: 30, quiet: [] };
const V2 = { ...V1, versionId: 'v2' };
const ALL = { from: 0, to: 1_000 };

function episode(start: number, last: number, { open = false, tag = 'a', deviation = 2 } = {}): Episode {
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

/** Hands the alarms over as scoring does, in chunks that end at the cuts. */
function score(cases: Case[], alarms: number[][], cuts: number[], sorting = V1): Case[] {
  let before = -1;
  for (const cut of [...new Set(cuts)].sort((a, b) => a - b).concat(10_000)) {
    const touched = alarms.filter(([start, last]) => start <= cut && last >= before);
    const episodes = touched.map(([start, last]) =>
      episode(start, Math.min(last, cut), { open: last >= cut }),
    );
    addEpisodes(cases, episodes, cut, sorting);
    cases = cases.filter(({ mergedInto }) => !mergedInto);
    before = cut;
  }
  return cases;
}

const spans = (cases: Case[]) =>
  cases
    .filter(({ runs }) => runs.length > 0)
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

test('alarms no further apart than the gap are one incident', () => {
  const alarms = [
    [0, 10],
    [40, 50],
    [81, 90],
  ];
  expect(spans(score([], alarms, []))).toEqual([
    [0, 50],
    [81, 90],
  ]);
});

test('incidents are the same however the rows are chunked, and when they are scored twice', () => {
  const sorting = { ...V1, quiet: [{ from: 100, to: 220 }] };
  fc.assert(
    fc.property(alarmsArbitrary, cutsArbitrary, cutsArbitrary, (alarms, cuts, otherCuts) => {
      const whole = spans(score([], alarms, [], sorting));
      const chunked = score([], alarms, cuts, sorting);
      expect(spans(chunked)).toEqual(whole);
      expect(spans(score(chunked, alarms, otherCuts, sorting))).toEqual(whole);
    }),
    SEEDED,
  );
});

test('a new version that replays time keeps each incident, and opens none on top of one', () => {
  fc.assert(
    fc.property(alarmsArbitrary, alarmsArbitrary, cutsArbitrary, (first, second, cuts) => {
      const old = score([], first, []);
      const [ids, starts] = [old.map(({ id }) => id), spans(old).map(([start]) => start)];
      const cases = score(old, second, cuts, V2);
      const kept = cases.filter(({ id }) => ids.includes(id));
      expect(spans(kept).map(([start]) => start)).toEqual(starts);
      for (const [from, to] of spans(cases.filter(({ id }) => !ids.includes(id))))
        expect(first.filter(([start, last]) => start <= to! && last >= from!)).toEqual([]);
    }),
    SEEDED,
  );
});

test('a new version carries on the alarm of the one that it replaced', () => {
  const cases: Case[] = [];
  addEpisodes(cases, [episode(0, 50, { open: true })], 50, V1);
  endEpisodes(cases, 'v1');
  expect(spans(cases)).toEqual([[0, 50]]);
  addEpisodes(cases, [episode(51, 60, { open: true })], 60, V2);
  expect(spans(cases)).toEqual([[0, undefined]]);
});

test('maintenance silences an alarm unless it outlasts the window', () => {
  const sorting = { ...V1, quiet: [{ from: 0, to: 200 }] };
  expect(
    spans(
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
    const cases = score([], [[100, 150]], []);
    replaceEpisodes(cases, ALL, [episode(90, 120)], 1_000, V1);
    expect([cases.length, spans(cases)]).toEqual([1, [[90, 120]]]);
  });

  test('in pieces, leaves nothing of an alarm that is gone', () => {
    const cases = score([], [[100, 300]], []);
    for (const from of [0, 150, 300]) replaceEpisodes(cases, { from, to: from + 149 }, [], 1_000, V1);
    expect(spans(cases)).toEqual([]);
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
    const cases = [first, { ...second, touched: true }];
    replaceEpisodes(cases, ALL, [episode(0, 110)], 1_000, V1);
    expect(first.mergedInto?.id).toBe(second.id);
    expect(spans(cases)).toEqual([[0, 110]]);
  });

  test('does not rewrite an incident that has a verdict', () => {
    const cases = score([], [[100, 150]], []).map((each) => ({ ...each, touched: true, judged: true }));
    for (const episodes of [[], [episode(100, 110)], [episode(80, 140)]])
      replaceEpisodes(cases, ALL, episodes, 1_000, V1);
    expect(spans(cases)).toEqual([[100, 150]]);
  });
});

test("a flickering incident's contributions are pooled by the length of each alarm", () => {
  const [only] = score([], [[0, 0]], []);
  only.runs = [
    episode(0, 9),
    episode(20, 39, { tag: 'b' }),
    episode(50, 59, { deviation: 4 }),
    episode(70, 79),
  ].map((each) => ({ versionId: 'v1', episode: each }));
  const { contributions, episodeCount } = findingsOf(only, { tags: [] });
  expect(episodeCount).toBe(4);
  expect(contributions).toMatchObject([
    { tag: 'a', share: expect.closeTo(0.6), deviation: expect.closeTo(8 / 3), since: 0 },
    { tag: 'b', share: expect.closeTo(0.4), deviation: 2, since: 20 },
  ]);
});

import { findIncidents, scoreRows, trainModel } from '@prodrome/engine';
import { createRandom, mean } from '@prodrome/numerics';
import { sliceRows, type Rows } from '@prodrome/sdk';
import { contextOf, fitWith } from '../../test/neighbour-cases.ts';
import { auto } from './index.ts';

const TAGS = ['load', 'power', 'flow', 'winding', 'front', 'rear', 'shake'];
const NOISE = 0.3;
const TRAIN_ROWS = 2000;
const FAULT_ROW = 200;

/** Three load modes, a curved relation, and temperatures that lag the load. */
function fan(count: number, extra: (tag: string, row: number) => number = () => 0): Rows {
  const random = createRandom(7);
  let [load, heat] = [50, 50];
  const values = Array.from({ length: count }, (_, row) => {
    load += 0.2 * ([50, 100, 75, 50, 75, 100][Math.floor(row / 70) % 6] - load);
    heat += (load - heat) / 15;
    const clean = [
      load,
      load ** 3 / 1e4,
      0.8 * load,
      30 + 0.6 * heat,
      40 + 0.2 * heat,
      38 + 0.15 * heat,
      0.05 * load,
    ];
    return clean.map(
      (value, tag) => value + NOISE * random.normal() + extra(TAGS[tag], row - TRAIN_ROWS - FAULT_ROW),
    );
  });
  const times = Float64Array.from(values, (_, row) => row * 60_000);
  return { tags: TAGS, count, values: Float64Array.from(values.flat()), times, segmentStarts: [0] };
}

const train = (rows: Rows, contextTags: string[] = []) =>
  trainModel({
    detector: auto,
    rows: sliceRows(rows, 0, TRAIN_ROWS),
    settings: { contextTags },
    sensitivity: false,
  });

describe.each([[[]], [['load']]])('with the context tags %j', (contextTags) => {
  const model = train(fan(TRAIN_ROWS), contextTags);
  const run = (count: number, extra?: (tag: string, row: number) => number) =>
    scoreRows(auto, model, sliceRows(fan(TRAIN_ROWS + count, extra), TRAIN_ROWS, Infinity));

  it('is quiet through load changes', () => {
    expect(run(3000).episodes).toEqual([]);
  });

  it('catches a small step in a lagging temperature, holds it and sizes it', () => {
    const { alarm, episodes } = run(800, (tag, row) => (tag === 'front' && row >= 0 ? 5 * NOISE : 0));
    expect(mean(alarm.subarray(FAULT_ROW))).toBeGreaterThan(0.97);
    expect(episodes[0].contributions[0]).toMatchObject({
      tag: 'front',
      direction: 'high',
      deviation: expect.closeTo(5 * NOISE, 0.4),
    });
  });

  it('does not smear a fault in two tags over those that they predict', () => {
    const moves: Record<string, number> = { rear: -6, shake: 4 };
    const [{ contributions }] = run(400, (tag, row) => (row >= 0 ? (moves[tag] ?? 0) : 0)).episodes;
    const [first, second] = contributions;
    expect([first, second].map(({ tag, direction }) => `${tag} ${direction}`).sort()).toEqual([
      'rear low',
      'shake high',
    ]);
    expect(first.share + second.share).toBeGreaterThan(0.9);
  });

  it('catches a tag that only gets restless', () => {
    const { alarm, topTag } = run(400, (tag, row) =>
      tag === 'shake' && row >= 0 ? (row % 2 ? 1 : -1) * 4 * NOISE : 0,
    );
    expect(mean(alarm.subarray(FAULT_ROW + 30))).toBeGreaterThan(0.95);
    expect(mean(topTag.subarray(FAULT_ROW + 30).map((tag) => +(TAGS[tag] === 'shake')))).toBeGreaterThan(0.9);
  });

  it('lets a spike pass, and clears soon after a huge fault', () => {
    expect(run(400, (tag, row) => (tag === 'flow' && row === 0 ? -9999 : 0)).episodes).toEqual([]);
    const { alarm } = run(500, (tag, row) => (tag === 'flow' && row >= 0 && row < 100 ? 500 : 0));
    expect(alarm.lastIndexOf(1) - FAULT_ROW - 100).toBeLessThan(30);
  });
});

it('gives room to a tag that was still drifting in training, and to no other', () => {
  const warming = (tag: string, row: number) => (tag === 'rear' ? 0.004 * row : 0);
  const model = train(fan(TRAIN_ROWS, warming));
  expect(model.report.notices.join()).toMatch(/will alarm: rear\./);
  const rows = fan(
    2 * TRAIN_ROWS,
    (tag, row) => warming(tag, row) + (tag === 'front' && row > 1500 ? 6 * NOISE : 0),
  );
  const { episodes } = scoreRows(auto, model, sliceRows(rows, TRAIN_ROWS, Infinity));
  expect(episodes[0].start / 60_000).toBeGreaterThan(TRAIN_ROWS + FAULT_ROW + 1500);
  expect(episodes[0].contributions[0].tag).toBe('front');
});

it('gives the same held-out scores for a stored model as straight after its fit', () => {
  const [rows, context] = [fan(800), contextOf({ contextTags: ['load'] })];
  const blocks = [{ start: 300, end: 400, barred: { start: 280, end: 420 } }];
  const fitted = fitWith(auto, rows, {}, context);
  const fresh = auto.heldOut!(fitted, rows, blocks, context);
  // A later fit on the same rows must not lend its study to this model.
  fitWith(auto, rows);
  expect(auto.heldOut!(structuredClone(fitted), rows, blocks, context)).toEqual(fresh);
  expect(fresh.statistic.filter(Number.isFinite)).toHaveLength(100);
});

it('leaves the state that it is given as it was', () => {
  const rows = fan(1200, (tag, row) => (tag === 'front' && row > -1300 ? 9 * Math.sin(2 * row) : 0));
  const fitted = fitWith(auto, sliceRows(rows, 0, 800), {}, contextOf({ contextTags: ['load'] }));
  const { state } = auto.score(fitted, sliceRows(rows, 800, 803));
  const before = JSON.stringify(state);
  auto.score(fitted, sliceRows(rows, 803, 1200), state);
  expect(JSON.stringify(state)).toBe(before);
});

it('is not blunted by a fault in its training rows', () => {
  const model = train(fan(TRAIN_ROWS, (tag, row) => (tag === 'front' && row < -2100 ? -8 : 0)));
  expect(model.report.suspectStretches).toMatchObject([{ from: 0, tags: ['front'] }]);
  const rows = fan(TRAIN_ROWS + 600, (tag, row) => (tag === 'front' && row >= 0 ? 8 * NOISE : 0));
  expect(
    mean(scoreRows(auto, model, sliceRows(rows, TRAIN_ROWS, Infinity)).alarm.subarray(FAULT_ROW)),
  ).toBeGreaterThan(0.9);
});

describe('over weeks of ten-minute rows', () => {
  const DAY = 144;
  const NAMES = [
    'Load',
    'Ambient',
    'Flow',
    'Outlet temp',
    'Bearing temp',
    'Winding temp',
    'Valve',
    'Seal pressure',
  ];
  /** A pump with a daily load, weather, and slow noise in each tag. `change` gets each value and the day. */
  function pump(
    days: number,
    seed: number,
    change = (_tag: string, value: number, _day: number) => value,
    loadAt?,
  ): Rows {
    const random = createRandom(seed);
    const slow = NAMES.map(() => 0);
    let heat = 70;
    const values = Array.from({ length: days * DAY }, (_, row) => {
      const load = loadAt?.(row / DAY) ?? 70 + 20 * Math.sin(row / 23) + 8 * Math.sin(row / 7.1);
      const ambient = 15 + 6 * Math.sin((2 * Math.PI * row) / DAY) + 4 * Math.sin(row / 500);
      heat += (load - heat) / 6;
      const clean = [
        load,
        ambient,
        2 * load,
        60 + 0.1 * heat,
        30 + 0.3 * heat + 0.5 * ambient,
        40 + 0.5 * heat + ambient,
        0.6 * load,
        30,
      ];
      return clean.map((value, tag) => {
        slow[tag] = 0.95 * slow[tag] + 0.1 * random.normal();
        return change(NAMES[tag], value + (tag < 2 ? 0 : slow[tag] + 0.7 * random.normal()), row / DAY);
      });
    });
    const times = Float64Array.from(values, (_, row) => row * 600_000);
    return {
      tags: NAMES,
      count: values.length,
      values: Float64Array.from(values.flat()),
      times,
      segmentStarts: [0],
    };
  }
  const history = pump(60, 1);
  const trained = (settings = {}, rows = history) =>
    trainModel({ detector: auto, rows, settings, sensitivity: false });
  const model = trainModel({ detector: auto, rows: history, settings: { contextTags: ['Load', 'Ambient'] } });
  const found = (rows: Rows, from = model) => findIncidents(from, scoreRows(auto, from, rows).tagAlarms);
  const leaders = (incidents) =>
    incidents.map(({ contributions: [first] }) => `${first.tag} ${first.direction}`);
  const adding = (sizes: Record<string, (day: number) => number>) => (tag, value, day) =>
    value + (sizes[tag]?.(day) ?? 0);
  const step = (size: number, from: number) => (day: number) => (day >= from ? size : 0);

  it('catches the drift over two weeks that its report promises, and not half of it', () => {
    const { drifts, stepUp } = model.report.sensitivity!.tags.find(({ tag }) => tag === 'Bearing temp')!;
    expect(drifts!.map(({ overMs }) => overMs / 86_400_000)).toEqual([1, 14]);
    const { change } = drifts![1];
    expect(change).toBeLessThan(stepUp!.change);
    const drift = (size: number) =>
      found(pump(14, 2, adding({ 'Bearing temp': (day) => (size * day) / 14 }))).incidents;
    expect([leaders(drift(1.3 * change)), leaders(drift(0.4 * change))]).toEqual([['Bearing temp high'], []]);
  });

  it('expects few calls, as a range, and says what the history lacks', () => {
    expect(model.report.calls).toMatchObject({ low: 0, seen: 0, high: expect.closeTo(4.5, 0) });
    expect(model.report.lacks).toEqual([expect.stringContaining('June to August: a summer')]);
    const shifting = pump(60, 1, adding({ 'Seal pressure': step(10, 45) }));
    expect(
      trainModel({ detector: auto, rows: shifting, sensitivity: false, calls: true }).report.calls,
    ).toMatchObject({
      seen: 1,
      alarmShare: expect.closeTo(0.75, 1),
    });
  });

  it('watches the others as keenly while one tag stands far off', () => {
    const drift = { Flow: (day) => -0.5 * Math.max(0, day - 5) };
    const [alone] = found(pump(15, 3, adding(drift))).incidents;
    const both = found(pump(15, 3, adding({ ...drift, 'Bearing temp': step(30, 1) }))).incidents;
    expect(leaders(both)).toEqual(['Bearing temp high', 'Flow low']);
    expect(Math.abs(both[1].start - alone.start) / 86_400_000).toBeLessThan(0.5);
  });

  it('lists a cooler bearing as a change, but calls for a cooler outlet or when told to', () => {
    const cooler = (tag: string) => pump(6, 4, adding({ [tag]: step(-25, 2) }));
    const { incidents, changes } = found(cooler('Bearing temp'));
    expect([incidents, leaders(changes)]).toEqual([[], ['Bearing temp low']]);
    expect(leaders(found(cooler('Outlet temp')).incidents)).toEqual(['Outlet temp low']);
    const told = trained({ harmfulDirections: [{ tag: 'Bearing temp', direction: 'both' }] });
    expect(leaders(found(cooler('Bearing temp'), told).incidents)).toEqual(['Bearing temp low']);
  });

  it('finds the context tags, says so, and still blames one that reads wrong', () => {
    const bare = trained();
    expect(bare.report.tags.filter(({ isFound }) => isFound).map(({ tag }) => tag)).toEqual([
      'Load',
      'Ambient',
    ]);
    expect(bare.report.notices.join()).toContain('Load (load), Ambient (ambient)');
    expect(leaders(found(pump(4, 5, adding({ Load: step(-6, 2) })), bare).incidents)).toEqual(['Load low']);
  });

  it('goes on judging outside the trained range, and says when that lasts', () => {
    const beyond = (change?) => found(pump(4, 6, change, (day) => 70 + Math.min(60, 60 * day))).incidents;
    expect(beyond().map(({ kind }) => kind)).toEqual(['outside-range']);
    expect(leaders(beyond(adding({ 'Seal pressure': step(6, 2) })))).toEqual([
      'Load high',
      'Seal pressure high',
    ]);
  });

  it('keeps a valve at its stop in alarm, and gives up one that freezes', () => {
    const valve = (reading) =>
      scoreRows(
        auto,
        model,
        pump(4, 7, (tag, value, day) => (tag === 'Valve' && day > 1 ? reading(value, day) : value)),
      );
    expect(valve((value, day) => Math.min(90, value + 100 * (day - 1))).tagAlarms).toMatchObject([
      { tag: 'Valve', end: null, interruption: null },
    ]);
    expect(valve(() => 41).tagIssues).toMatchObject([{ tag: 'Valve', status: 'stuck', current: true }]);
  });

  it('raises no alarm on an export with fewer decimals, nor on one step of a coarse tag', () => {
    const fine = (round) => (tag, value) => (tag === 'Seal pressure' ? round(0.004 * value + 2.04) : value);
    const precise = trained(
      {},
      pump(
        20,
        1,
        fine((value) => +value.toFixed(4)),
      ),
    );
    expect(
      found(
        pump(
          4,
          8,
          fine((value) => +value.toFixed(1)),
        ),
        precise,
      ).incidents,
    ).toEqual([]);
    const coarse = trained(
      {},
      pump(
        20,
        1,
        fine((value) => +value.toFixed(2)),
      ),
    );
    const off = (size: number) =>
      found(
        pump(
          4,
          8,
          fine((value) => +(value + size).toFixed(2)),
        ),
        coarse,
      ).incidents;
    expect([off(0.01), leaders(off(0.06))]).toEqual([[], ['Seal pressure high']]);
  });

  it('keeps the expected values steady as a tag comes to be blamed', () => {
    const [clean, drifting] = [pump(6, 9), pump(6, 9, adding({ 'Winding temp': (day) => 3 * day }))];
    const [before, after] = [clean, drifting].map((rows) => scoreRows(auto, model, rows).expected);
    const apart = after.map((value, cell) => value - before[cell]);
    const jumps = apart.subarray(NAMES.length).map((value, cell) => Math.abs(value - apart[cell]));
    expect(Math.max(...jumps)).toBeLessThan(0.3);
  });
});

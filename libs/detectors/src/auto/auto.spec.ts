import { scoreRows, trainModel } from '@prodrome/engine';
import { createRandom, mean } from '@prodrome/numerics';
import { sliceRows, type Rows } from '@prodrome/sdk';
import fc from 'fast-check';
import { complete, gaugeFrom, measure, meterFrom, newReading } from './gauge.ts';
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

it('is not blunted by a fault in its training rows', () => {
  const model = train(fan(TRAIN_ROWS, (tag, row) => (tag === 'front' && row < -2100 ? -8 : 0)));
  expect(model.report.suspectStretches).toMatchObject([{ from: 0, tags: ['front'] }]);
  const rows = fan(TRAIN_ROWS + 600, (tag, row) => (tag === 'front' && row >= 0 ? 8 * NOISE : 0));
  expect(
    mean(scoreRows(auto, model, sliceRows(rows, TRAIN_ROWS, Infinity)).alarm.subarray(FAULT_ROW)),
  ).toBeGreaterThan(0.9);
});

it('measures without a column exactly as a gauge that never had it', () => {
  const check = fc.property(fc.nat(), fc.subarray([0, 1, 2, 3, 4], { maxLength: 3 }), (seed, out) => {
    const random = createRandom(seed);
    const factors = Array.from({ length: 5 }, () => Array.from({ length: 8 }, () => random.normal()));
    const vector = Float64Array.from(factors, () => random.normal());
    const gaugeOf = (columns: number[]) => {
      const cells = columns.flatMap((a) =>
        columns.map((b) => factors[a].reduce((sum, value, at) => sum + value * factors[b][at], 0)),
      );
      return gaugeFrom(
        Float64Array.from(cells),
        columns.length,
        [0, 1].map((given) => columns.indexOf(given)).filter((at) => at >= 0),
      );
    };
    const kept = [0, 1, 2, 3, 4].filter((column) => !out.includes(column));
    const [reduced, smaller, completed] = [newReading(5), newReading(kept.length), newReading(5)];
    const whole = gaugeOf([0, 1, 2, 3, 4]);
    measure(meterFrom(whole, out), vector, reduced);
    measure(
      meterFrom(gaugeOf(kept), []),
      Float64Array.from(kept, (column) => vector[column]),
      smaller,
    );
    expect(reduced.together).toBeCloseTo(smaller.together, 8);
    expect(reduced.worst).toBeCloseTo(smaller.worst, 8);

    complete(meterFrom(whole, out), vector);
    measure(meterFrom(whole, []), vector, completed);
    for (const column of out) expect(completed.pulls[column]).toBeCloseTo(0, 8);
  });
  fc.assert(check, { seed: 1, numRuns: 50 });
});

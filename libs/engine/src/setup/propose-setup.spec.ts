import { createRandom } from '@prodrome/numerics';
import { HOUR_MS, pickTags, sliceRows, type Rows } from '@prodrome/sdk';
import { alter, machine, MINUTE, table, TAGS, withTag } from '../../test/machine.ts';
import { parseExpression } from '../expression/index.ts';
import { proposeSetup } from './propose-setup.ts';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const renamed = (rows: Rows, tags: string[]): Rows => ({ ...rows, tags });
const coded = (rows: Rows): Rows =>
  renamed(
    rows,
    rows.tags.map((_, column) => `X${column}`),
  );
const names = ({ tags }: { tags: readonly { tag: string }[] }) => tags.map(({ tag }) => tag);

/** Stops between the rows. Its bearing cools, and takes `warmRows` to warm again. */
function stopping(seed: number, from: number, to: number, warmRows = 0): Rows {
  const rows = machine(3000, seed, (row) => (row >= from && row < to ? 0 : 70 + 30 * Math.sin(row / 15)));
  return alter(rows, 'bearing', from, to + warmRows, (value) => value - 25);
}

describe('the running condition', () => {
  it.each(SEEDS)(
    'parts stopped rows from running ones, whatever the scale and share of stops (seed %i)',
    (seed) => {
      const random = createRandom(seed);
      const [from, to] = [100, 130 + Math.floor(2500 * random.uniform())];
      const scale = 10 ** (6 * random.uniform() - 3);
      const rows = alter(stopping(seed, from, to), 'current', 0, 3000, (value) => scale * (value + 1));
      const { rule } = proposeSetup({ rows }).running;
      expect(rule).toMatchObject({ tag: 'current', stoppedShare: (to - from) / 3000 });
      expect([...parseExpression(rule!.condition, { condition: true }).evaluate(rows)]).toEqual(
        Array.from(rows.times, (_, row) => Number(row < from || row >= to)),
      );
    },
  );

  it('measures how long the tags take to settle', () => {
    expect(proposeSetup({ rows: stopping(1, 500, 800, 40) }).running.rule?.settleMs).toBe(40 * MINUTE);
  });

  it('finds a stop among tags with no names', () => {
    expect(proposeSetup({ rows: coded(stopping(1, 500, 800)) }).running.rule?.stoppedShare).toBe(0.1);
  });

  it('puts the threshold well under the lowest reading of a machine that never stopped', () => {
    const { rule, reason } = proposeSetup({ rows: machine(2000) }).running;
    expect(rule).toMatchObject({ tag: 'current', stoppedShare: 0, settleMs: 0 });
    expect(rule!.threshold).toBeGreaterThan(7);
    expect(rule!.threshold).toBeLessThan(12);
    expect(reason).toContain('shows no stop');
  });

  it('takes neither a dead sensor nor an auxiliary drive for a stop', () => {
    const dead = alter(machine(3000), 'current', 500, 900, () => 0);
    const rows = withTag(dead, 'Soot blower current', (row) => (row % 500 < 100 ? 12 : 0));
    expect(proposeSetup({ rows }).running.rule).toMatchObject({ tag: 'load', stoppedShare: 0 });
  });

  it('quotes any name', () => {
    const tag = 'Motor current [A] \\ ]';
    const rows = renamed(machine(500), TAGS.with(1, tag));
    expect(parseExpression(proposeSetup({ rows }).running.rule!.condition).tags).toEqual([tag]);
  });

  it('says so when no tag tells', () => {
    expect(proposeSetup({ rows: coded(machine(2000)) }).running).toEqual({
      rule: null,
      reason: expect.stringContaining('No tag shows'),
    });
  });
});

describe('the context tags', () => {
  /** Hourly rows of a machine whose load follows the working day and whose casing follows the air. */
  function outdoors(seed: number, airAt = 12): Rows {
    const random = createRandom(seed);
    let [front, demand] = [0, 0];
    const rows = table(
      ['Output (MW)', 'K1 (°C)', 'K2 (°C)', 'K3 (bar)', 'K4 (%)'],
      Array.from({ length: 1500 }, (_, hour) => {
        [front, demand] = [0.98 * front + 0.4 * random.normal(), 0.7 * demand + 10 * random.normal()];
        const day = Math.sin((2 * Math.PI * hour) / 24);
        const [load, air] = [100 + 4 * day + demand, airAt + 5 * day + front];
        const exact = [load, air, 50 + load / 5 + air, load / 10 - air / 20, 70 - 15 * day];
        return exact.map((value) => value + 0.1 * random.normal());
      }),
    );
    return { ...rows, times: rows.times.map((_, hour) => hour * HOUR_MS) };
  }

  it.each(SEEDS)('finds weather that no name gives away, and says that it guessed (seed %i)', (seed) => {
    expect(proposeSetup({ rows: outdoors(seed) }).context.tags).toMatchObject([
      { tag: 'Output (MW)', kind: 'load', isGuess: false },
      { tag: 'K1 (°C)', kind: 'ambient', isGuess: true },
      { tag: 'K4 (%)', kind: 'ambient', isGuess: true },
    ]);
  });

  it('takes nothing for the air that is too warm, or is named as a wearing part', () => {
    const named = renamed(outdoors(1), outdoors(1).tags.with(1, 'Outside bearing (°C)'));
    for (const rows of [outdoors(1, 45), named])
      expect(names(proposeSetup({ rows }).context)).toEqual(['Output (MW)']);
  });

  it("charts the closest follower in the tags' own units", () => {
    const [{ follower }] = proposeSetup({ rows: pickTags(machine(2000), ['load', 'flow']) }).context.tags;
    expect(follower.tag).toBe('flow');
    expect(Math.max(...follower.x.map((load, at) => Math.abs(0.8 * load - follower.y[at])))).toBeLessThan(
      2.5,
    );
  });

  it('guesses a flow or a current where no load is named, but no pressure', () => {
    const { tags } = proposeSetup({ rows: pickTags(machine(2000), TAGS.slice(1)) }).context;
    expect(tags).toMatchObject([{ tag: 'flow', isGuess: true }]);
    expect(proposeSetup({ rows: coded(machine(2000)) }).context.tags).toEqual([]);
  });

  it.each(SEEDS)('is not misled by a stop, in which all tags move together (seed %i)', (seed) => {
    const random = createRandom(seed);
    const values = Array.from({ length: 1000 }, (_, row) =>
      [50, 20, 80, 5].map((level) => (row < 200 ? 0 : level * (1 + 0.1 * random.normal()))),
    );
    expect(
      proposeSetup({ rows: table(['speed', 'current', 'flow', 'pressure'], values) }).context.tags,
    ).toEqual([]);
  });
});

describe('the tags to leave out', () => {
  it('names each with its cause, and keeps a second sensor', () => {
    const random = createRandom(3);
    const base = stopping(1, 500, 800);
    const bearing = (row: number) => base.values[row * TAGS.length + 4];
    const rows = Object.entries({
      spare: () => 7,
      breaker: (row: number) => Number(row < 500 || row >= 800),
      hours: (row: number) => row / 60,
      lab: (row: number) => (row % 10 === 0 ? random.normal() : NaN),
      removed: (row: number) => (row < 2200 ? random.normal() : NaN),
      fahrenheit: (row: number) => 32 + 1.8 * bearing(row),
      second: (row: number) => bearing(row) + 0.05 * random.normal(),
    }).reduce((all, [tag, valueAt]) => withTag(all, tag, valueAt), base);
    expect(proposeSetup({ rows }).leaveOut.tags.map(({ tag, cause }) => `${tag} ${cause}`)).toEqual([
      'spare constant',
      'breaker constant',
      'hours counter',
      'lab sparse',
      'removed ended',
      'fahrenheit copy',
    ]);
  });

  it('never leaves out all', () => {
    const { leaveOut, healthy } = proposeSetup({ rows: table(['a', 'b'], Array(100).fill([1, 2])) });
    expect([leaveOut.tags, healthy.ranges]).toEqual([[], []]);
  });
});

describe('the healthy time', () => {
  const STEP = 10 * MINUTE;
  const covers = (ranges: readonly { from: number; to: number }[], row: number) =>
    ranges.some(({ from, to }) => from <= row * STEP && row * STEP <= to);
  const weeks: typeof machine = (...given) => {
    const rows = machine(...given);
    return { ...rows, times: rows.times.map((_, row) => row * STEP) };
  };

  it.each(SEEDS)('takes the first three quarters of a healthy history whole (seed %i)', (seed) => {
    expect(proposeSetup({ rows: weeks(2000, seed) }).healthy).toMatchObject({
      ranges: [{ from: 0, to: 1499 * STEP }],
      skipped: [],
      keptBack: { from: 1500 * STEP, to: 1999 * STEP },
    });
  });

  it.each(SEEDS)(
    "passes over a fault that stays within the tag's range, and charts its tag (seed %i)",
    (seed) => {
      const random = createRandom(seed);
      const tag = TAGS[1 + (seed % 5)];
      const from = Math.floor(1500 * random.uniform());
      const to = from + 50 + Math.floor(700 * random.uniform());
      const sign = seed % 2 ? 1 : -1;
      const { ranges, skipped, keyTags } = proposeSetup({
        rows: alter(weeks(3000, seed), tag, from, to, (value) => value + 4 * sign),
      }).healthy;
      expect(skipped).toMatchObject([
        { tag, reason: `${tag} was ${sign > 0 ? 'higher' : 'lower'} than the other tags implied` },
      ]);
      expect(
        Array.from({ length: to - from }, (_, at) => from + at).filter((row) => covers(ranges, row)),
      ).toEqual([]);
      expect(skipped[0].to - skipped[0].from).toBeLessThan((to - from + 60) * STEP);
      expect(keyTags.slice(0, 2)).toEqual(['load', tag]);
    },
  );

  it('keeps a rare load, and reaches for one that comes late', () => {
    const rows = weeks(3000, 1, (row) => (row >= 2300 && row < 2500 ? 160 : 70) + 30 * Math.sin(row / 15));
    const { ranges, skipped } = proposeSetup({ rows }).healthy;
    expect(skipped).toEqual([]);
    expect(covers(ranges, 2390)).toBe(true);
  });

  it.each(SEEDS)('holds no barred row, however the barred ranges overlap (seed %i)', (seed) => {
    const random = createRandom(seed);
    const barred = Array.from({ length: 8 }, () => {
      const from = (2400 * random.uniform() - 100) * STEP;
      return { from, to: from + 200 * random.uniform() ** 3 * STEP, reason: 'Repair' };
    });
    const { ranges } = proposeSetup({ rows: weeks(2000, seed), barred }).healthy;
    expect(
      ranges.filter((range) => barred.some(({ from, to }) => from <= range.to && to >= range.from)),
    ).toEqual([]);
    expect(ranges.reduce((sum, { from, to }) => sum + to - from, 0)).toBeGreaterThan(900 * STEP);
  });

  it("goes by the user's own running condition", () => {
    const rows = withTag(weeks(2000), 'mode', (row) => Number(row >= 600));
    const settings = { running: { condition: 'mode == 1' }, conditionOnlyTags: ['mode'] };
    const { healthy, leaveOut } = proposeSetup({ rows, settings });
    expect([healthy.ranges[0].from, leaveOut.tags]).toEqual([600 * STEP, []]);
  });

  it('learns from all of less than a week, unless that is a small part of the history', () => {
    expect(proposeSetup({ rows: machine(2000) }).healthy.keptBack).toBeNull();
    expect(proposeSetup({ rows: machine(2000), readShare: 0.1 }).healthy.keptBack).not.toBeNull();
  });

  it('claims no time in a long gap between two files', () => {
    const rows = machine(600);
    const times = rows.times.map((time, row) => (row < 300 ? time : time + 1000 * MINUTE));
    expect(proposeSetup({ rows: { ...rows, times } }).healthy.ranges).toEqual([
      { from: 0, to: times[299] },
      { from: times[300], to: times[599] },
    ]);
  });

  it('finds the one fault among very many tags', () => {
    const random = createRandom(1);
    const tags = Array.from({ length: 200 }, (_, column) => `X${column}`);
    const values = Array.from({ length: 400 }, (_, row) =>
      tags.map(() => 50 + 20 * Math.sin(row / 5) + random.normal()),
    );
    const rows = alter(table(tags, values), 'X170', 100, 150, (value) => value + 10);
    expect(proposeSetup({ rows }).healthy.skipped).toMatchObject([{ tag: 'X170' }]);
  });

  it('charts wearing parts before other tags', () => {
    const rows = renamed(weeks(2000), ['load', 'A', 'B', 'C', 'Z bearing (°C)', 'Z vibration']);
    expect(proposeSetup({ rows }).healthy.keyTags.slice(0, 3).toSorted()).toEqual([
      'Z bearing (°C)',
      'Z vibration',
      'load',
    ]);
  });

  it('keeps nothing back of a short history, and says when there is too little', () => {
    expect(proposeSetup({ rows: weeks(400) }).healthy).toMatchObject({
      ranges: [{ from: 0, to: 399 * STEP }],
      keptBack: null,
    });
    expect(proposeSetup({ rows: weeks(20) }).healthy.reason).toContain('too short');
    const barred = [{ from: 0, to: Infinity, reason: 'Repair' }];
    expect(proposeSetup({ rows: weeks(400), barred }).healthy.reason).toContain('outside known faults');
  });
});

it.each(SEEDS)('gives plain data for dirty rows of any shape (seed %i)', (seed) => {
  const random = createRandom(seed);
  const whole = pickTags(stopping(seed, 200, 400), TAGS.slice(0, 1 + (seed % 6)));
  const rows = sliceRows(whole, 0, 60 + Math.floor(2000 * random.uniform()));
  const dirt = [NaN, Infinity, -9999, 0];
  const values = rows.values.map((value) =>
    random.uniform() < 0.01 * seed ? dirt[Math.floor(4 * random.uniform())] : value,
  );
  const proposals = proposeSetup({ rows: { ...rows, values } });
  expect(JSON.parse(JSON.stringify(proposals))).toEqual(proposals);
  expect(JSON.stringify(proposals)).not.toMatch(/NaN|undefined|Infinity/);
  expect(names(proposals.context).length + names(proposals.leaveOut).length).toBeLessThan(rows.tags.length);
});

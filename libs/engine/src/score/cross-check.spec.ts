import { createRandom } from '@prodrome/numerics';
import { type Rows, sliceRows } from '@prodrome/sdk';
import { MINUTE, alter, detectorOf, machine, ones, table, train, withTag } from '../../test/machine.ts';
import { ROW_STATUSES, decodeData, encodeData, scoreRows } from '../index.ts';

const statuses = ({ status }: any, from: number, to: number) =>
  [...new Set<number>(status.slice(from, to))].map((index) => ROW_STATUSES[index]);
const stoppedOver = (from: number, to: number) => (row: number) =>
  row >= from && row < to ? 0 : 70 + 30 * Math.sin(row / 15);
/** As a switch that is stored on change reads, once each sample has gone stale. */
const switched = (rows: Rows, changes: Record<number, number>) =>
  withTag(rows, 'on', (row) => changes[row] ?? NaN);
const shift = (rows: Rows, changes: Record<string, number>, from: number) =>
  Object.entries(changes).reduce((all, [tag, by]) => alter(all, tag, from, Infinity, (v) => v + by), rows);

describe.each(['auto', 'mset', 'pca'])('%s', (id) => {
  const detector = detectorOf(id);
  const bySwitch = train(
    detector,
    withTag(machine(800), 'on', () => 1),
    { contextTags: ['load'], conditionOnlyTags: ['on'], running: { condition: '[on] == 1' } },
  );
  const byCurrent = train(detector, machine(800), { running: { condition: 'current > 10' } });

  it.each([
    { bearing: 30, vibration: 20 },
    { flow: -70, pressure: -50, bearing: 30 },
  ])('judges a fault of %o under a stale switch', (fault) => {
    const scored = scoreRows(detector, bySwitch, switched(shift(machine(200, 2), fault, 100), { 0: 1 }));
    expect(statuses(scored, 0, 200)).toEqual(['ok']);
    expect(ones(scored.alarm, 120)).toBe(80);
  });

  it('keeps a machine stopped under a stale switch, and doubts a stop that the switch never told', () => {
    const rows = machine(200, 2, stoppedOver(50, 150));
    const told = scoreRows(detector, bySwitch, switched(rows, { 0: 1, 50: 0, 150: 1 }));
    expect(statuses(told, 50, 150)).toEqual(['stopped']);
    const untold = scoreRows(detector, bySwitch, sliceRows(switched(rows, { 0: 1 }), 0, 150));
    expect(untold.sight.unjudged).toEqual({
      cause: 'running-in-doubt',
      since: 50 * MINUTE,
      lastedMs: 99 * MINUTE,
    });
    expect(ones(told.alarm, 50, 150) + ones(untold.alarm, 50)).toBe(0);
  });

  it('goes on without a running tag that dies at zero, and finds a later fault', () => {
    const rows = shift(machine(300, 2), { bearing: 25 }, 200);
    for (const [model, dead, tag] of [
      [byCurrent, alter(rows, 'current', 50, 300, (_, row) => 0.05 * Math.sin(row)), 'current'],
      [bySwitch, withTag(rows, 'on', (row) => (row < 50 ? 1 : 0)), 'on'],
      [bySwitch, withTag(rows, 'on', (row) => (row < 50 ? 1 : 0.01)), 'on'],
    ] as const) {
      const scored = scoreRows(detector, model, dead);
      expect(statuses(scored, 130, 300)).toEqual(['degraded']);
      expect(scored.sight.overruled).toEqual([tag]);
      expect(ones(scored.alarm, 220)).toBe(80);
      expect(scored.alarms.at(-1)!.contributions[0].tag).toBe('bearing');
    }
  });
});

const pca = detectorOf('pca');
const byCurrent = train(pca, machine(800), { running: { condition: 'current > 10', settleMs: 10 * MINUTE } });

test('a real stop stays a stop, however slowly its temperatures fall', () => {
  const random = createRandom(3);
  const motor = (count: number, stopAt: number, coolingRows: number) =>
    table(
      ['amps', 'winding', 'front', 'rear'],
      Array.from({ length: count }, (_, row) => {
        const load = 70 + 30 * Math.sin(Math.min(row, stopAt) / 15);
        const warmth = Math.exp(-Math.max(0, row - stopAt) / coolingRows);
        const heat = [0.6, 0.4, 0.3].map((gain) => 20 + gain * load * warmth + 0.1 * random.normal());
        return [row < stopAt ? load : 0, ...heat];
      }),
    );
  const model = train(pca, motor(800, Infinity, 1), { running: { condition: 'amps > 5' } });
  for (const coolingRows of [10, 60, 300])
    expect(statuses(scoreRows(pca, model, motor(900, 25, coolingRows)), 25, 900)).toEqual(['stopped']);
});

test('a condition that leaves out low load, or is trusted, is not overruled', () => {
  const high = train(pca, machine(1_500), { running: { condition: 'load > 60' } });
  const low = machine(200, 2, (row) => 58 + Math.sin(row / 10));
  expect(statuses(scoreRows(pca, high, low), 0, 200)).toEqual(['stopped']);
  const trusted = train(pca, machine(800), { running: { condition: 'current > 10', trustStops: true } });
  const dead = alter(machine(200, 2), 'current', 0, 200, () => 0);
  expect(statuses(scoreRows(pca, trusted, dead), 0, 200)).toEqual(['stopped']);
});

test('a lapse outlasts single good rows, and names its cause', () => {
  const without = (tags: string[], to = 100) =>
    tags.reduce(
      (rows, tag) => alter(rows, tag, 20, to, (value, row) => (row % 10 === 5 ? value : NaN)),
      machine(100, 2),
    );
  const sightOf = (rows: Rows) => scoreRows(pca, byCurrent, rows).sight;
  const lapse = { since: 20 * MINUTE, lastedMs: 79 * MINUTE };
  const all = [...byCurrent.tags];
  expect(sightOf(without(all)).unjudged).toEqual({ ...lapse, cause: 'bad-values' });
  expect(sightOf(without(all.slice(2))).unjudged).toEqual({ ...lapse, cause: 'tags-out' });
  expect(sightOf(without(['flow']))).toMatchObject({ unjudged: null, tagsOut: [{ ...lapse, tag: 'flow' }] });
  expect(sightOf(without(all, 90))).toEqual({ unjudged: null, tagsOut: [], overruled: [] });
  expect(sightOf(machine(200, 2, (row) => (row % 16 < 8 ? 0 : 70))).unjudged?.cause).toBe('settling');
});

test('rows that a detector declines are a lapse', () => {
  const declining = {
    ...pca,
    score: (...args: Parameters<typeof pca.score>) => ({
      ...pca.score(...args),
      outsideTraining: new Uint8Array(args[1].count).fill(1),
    }),
  };
  expect(scoreRows(declining, byCurrent, machine(20, 2)).sight.unjudged?.cause).toBe('unfamiliar');
});

test.each([1, 2, 3])('any chunking gives the same statuses and sight (seed %i)', (seed) => {
  const random = createRandom(seed);
  let rows = alter(machine(400, seed, stoppedOver(200, 240)), 'current', 30, 330, () => 0);
  rows = alter(
    alter(rows, 'current', 220, 260, () => NaN),
    'flow',
    350,
    400,
    () => NaN,
  );
  const whole = scoreRows(pca, byCurrent, rows);
  const status: number[] = [];
  let last: any;
  while (status.length < rows.count) {
    const end = Math.min(rows.count, status.length + 1 + Math.floor(Math.abs(10 * random.normal())));
    const state: any = last && decodeData(encodeData(last.state));
    last = scoreRows(pca, byCurrent, sliceRows(rows, status.length, end), state);
    status.push(...last.status);
  }
  expect([status, last.sight]).toEqual([[...whole.status], whole.sight]);
});

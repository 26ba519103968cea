import {
  alter,
  detectorOf,
  firstValue,
  machine,
  MINUTE,
  noise,
  ones,
  series,
  train,
} from '../../test/machine.ts';
import { scoreRows } from '../index.ts';

describe('the alarm rule', () => {
  // Against a limit near 2.5: quiet, inside a deadband of a half, over the limit, and at the alarm level.
  const LEVELS: Record<string, number> = { '.': 0, '-': 2, x: 4, X: 20 };
  const run = (pattern: string, alarm: object = {}) => {
    const model = train(firstValue, noise(2000), { alarm, detectStuck: false });
    const scored = scoreRows(firstValue, model, series([...pattern].map((mark) => LEVELS[mark])));
    return { ...scored, drawn: Array.from(scored.alarm, (on) => (on ? '#' : '.')).join('') };
  };

  it.each([
    ['.xx.xxxx..x....', '......#######..', {}],
    ['.x.xx.', '.#.##.', { onDelay: 1, offDelay: 1 }],
    ['x..x.x.x.x.....', '.......####....', { onDelay: 3, window: 5, offDelay: 2 }],
    ['--x---..', '..#.....', { onDelay: 1, offDelay: 1 }],
    ['--x---..', '..####..', { onDelay: 1, offDelay: 1, deadband: 0.5 }],
  ])('turns %s into %s under %j', (pattern, drawn, alarm) => {
    expect(run(pattern, alarm).drawn).toBe(drawn);
  });

  it('dates an alarm from the first row that raised it', () => {
    expect(run('..xxxx.....xxx').alarms).toMatchObject([
      { start: 2 * MINUTE, end: 7 * MINUTE, rows: 4, level: 'warning' },
      { start: 11 * MINUTE, end: null, lastAlarmAt: 13 * MINUTE },
    ]);
  });

  it('becomes an alarm only after enough rows at the alarm level', () => {
    expect(run('XxxXXx').alarms).toMatchObject([{ level: 'warning', peakScore: expect.closeTo(20, -0.5) }]);
    expect(run('xxxXXXxx').alarms).toMatchObject([{ level: 'alarm' }]);
  });
});

describe('the sequential test', () => {
  const settings = { alarm: { test: 'sprt', sprtShift: 1, onDelay: 1 } };

  it.each([1, -1])('catches a shift of %i standard deviation, which the limit hardly sees', (shift) => {
    const rows = alter(noise(400, 2), 'x', 200, 400, (value) => value + shift);
    const { alarm, alarms } = scoreRows(firstValue, train(firstValue, noise(2000), settings), rows);
    expect(ones(alarm, 0, 200)).toBeLessThan(5);
    expect(ones(alarm, 200)).toBeGreaterThan(160);
    expect(alarms.at(-1)!.contributions[0].direction).toBe(shift > 0 ? 'high' : 'low');
    expect(ones(scoreRows(firstValue, train(firstValue, noise(2000)), rows).alarm)).toBeLessThan(20);
  });

  it('allows for autocorrelation', () => {
    const model = train(firstValue, noise(5000, 1, 0.9), settings);
    const rows = noise(5000, 2, 0.9);
    const naive = { ...model, residuals: { ...model.residuals, correlationRows: Float64Array.of(1) } };
    expect(ones(scoreRows(firstValue, model, rows).alarm)).toBeLessThan(50);
    expect(ones(scoreRows(firstValue, naive, rows).alarm)).toBeGreaterThan(500);
  });
});

describe.each(['auto', 'mset', 'knn'])('an alarm of %s', (id) => {
  const detector = detectorOf(id);
  const model = train(detector, machine(1500), {
    contextTags: ['load'],
    engineeringLimits: [{ tag: 'bearing', high: 100 }],
  });
  const healthy = machine(400, 2);
  const shift = (rows: any, tag: string, by: number) => alter(rows, tag, 100, 400, (value) => value + by);
  const last = (rows: any) => scoreRows(detector, model, rows).alarms.at(-1)!;

  it('looks like a sensor when one tag moves, and a process when several do', () => {
    const one = shift(healthy, 'flow', -8);
    expect(last(one)).toMatchObject({ looksLike: 'sensor', end: null });
    expect(last(one).contributions[0]).toMatchObject({ tag: 'flow', direction: 'low' });
    expect(last(shift(one, 'bearing', 10)).looksLike).toBe('process');
  });

  it('brackets the time until a drift reaches its engineering limit', () => {
    // The bearing peaks at 60 with the load, so it first reaches 100 between rows 500 and 600.
    const { contributions } = last(
      alter(healthy, 'bearing', 100, 400, (value, row) => value + 0.1 * (row - 100)),
    );
    const { earliestMs, latestMs } = contributions[0].timeToLimit!;
    expect(earliestMs / MINUTE).toBeGreaterThan(30);
    expect(earliestMs / MINUTE).toBeLessThan(110);
    expect(latestMs / MINUTE).toBeGreaterThan(150);
    expect(latestMs / MINUTE).toBeLessThan(600);
  });

  it('gives no time for a step, or for a drift that has stopped', () => {
    const levelled = alter(
      healthy,
      'bearing',
      100,
      400,
      (value, row) => value + Math.min(15, 0.2 * (row - 100)),
    );
    for (const rows of [shift(healthy, 'bearing', 15), levelled]) {
      expect(last(rows).contributions[0]).toMatchObject({ tag: 'bearing', timeToLimit: null });
    }
  });
});

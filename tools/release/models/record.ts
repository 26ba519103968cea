import type { Detector } from '@prodrome/sdk';
import type { Fixtures } from '../fixtures.ts';
import { MINUTE_MS, type PumpEvents, pumpRows, toRows } from '../pump.ts';
import { type Engine, scoresOf } from './scores.ts';

const [TRAINED_TO, STATE_AT, END] = [400, 440, 620];

const EVENTS: PumpEvents = {
  hot: [
    [420, 470],
    [505, 512],
    [610, END],
  ],
  gap: [[452, 465]],
  flowMissing: [
    [436, 446],
    [480, 486],
    [520, 524],
  ],
  overloaded: [[495, 524]],
  loadMissing: [[535, 542]],
  stopped: [[550, 555]],
  currentStuck: [[570, END]],
};

const SETTINGS = {
  contextTags: ['P.load'],
  running: { condition: '[P.vibration] > 3', settleMs: 3 * MINUTE_MS },
};

/** The settings of a detector's models, where one model on `SETTINGS` is not enough. */
const VARIANTS = [
  { name: 'auto', id: 'auto', settings: SETTINGS },
  { name: 'mset', id: 'mset', settings: SETTINGS },
  // On one run, its held-out limit is too wide for any alarm.
  { name: 'tsns-lof', id: 'tsns-lof', settings: { ...SETTINGS, calibration: 'in-sample' } },
  { name: 'auto-no-context', id: 'auto', settings: {} },
  {
    name: 'auto-sprt',
    id: 'auto',
    settings: { ...SETTINGS, alarm: { test: 'either', window: 5, deadband: 0.2 } },
  },
  { name: 'mset-mean', id: 'mset', settings: { ...SETTINGS, smooth: 5, smoothing: 'mean' } },
];

export function recordModels(fixtures: Fixtures, engine: Engine, detectors: readonly Detector[]): void {
  const before = pumpRows('P', TRAINED_TO, STATE_AT, EVENTS);
  const after = pumpRows('P', STATE_AT, END, EVENTS);
  fixtures.writeJson('rows.json.br', { before, after });
  for (const detector of detectors) {
    const { id } = detector.manifest;
    const variants = VARIANTS.filter((variant) => variant.id === id);
    for (const { name, settings } of variants.length > 0 ? variants : [{ name: id, settings: SETTINGS }]) {
      const file = engine.encodeModel(
        engine.trainModel({ detector, settings, rows: toRows(pumpRows('P', 0, TRAINED_TO)) }),
      );
      const model = engine.decodeModel(file);
      const first = engine.scoreRows(detector, model, toRows(before));
      if (first.episodes.at(-1)?.end !== null)
        throw new Error(`${name} has no alarm open when its state is stored.`);
      fixtures.write(`models/${name}.model.br`, file);
      fixtures.write(`models/${name}.state.br`, engine.encodeData(first.state));
      fixtures.writeJson(`models/${name}.scores.json.br`, {
        before: scoresOf(first),
        after: scoresOf(engine.scoreRows(detector, model, toRows(after, { goesOn: true }), first.state)),
      });
    }
  }
}

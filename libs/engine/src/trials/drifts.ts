import { DAY_MS, HOUR_MS, type Detector } from '@prodrome/sdk';
import { callDetector } from '../detector-calls.ts';
import type { CaughtChange, CaughtDrift, ScoringModel } from '../model.ts';

const DURATIONS_MS = [HOUR_MS, DAY_MS, 14 * DAY_MS];
/** How a machine drifts when healthy is known only over a small part of its history. */
const HISTORY_DURATIONS = 3;

/**
 * Returns what gives a column's smallest steady drifts. A detector with long averages works them out itself. Any
 * other catches a drift when it has gone as far as a step must, and the alarm rule's delay later.
 */
export function createDriftFinder(
  detector: Detector,
  model: ScoringModel,
  historyMs: number,
): (column: number, step: CaughtChange | null) => CaughtDrift[] {
  const { intervalMs, smoothRows, settings, scaling, profiles } = model;
  const delayMs = (settings.alarm.onDelay - 1) * intervalMs;
  const durations = DURATIONS_MS.filter(
    (overMs) => overMs > 2 * (delayMs + intervalMs) && HISTORY_DURATIONS * overMs <= historyMs,
  );
  const own = durations.map((overMs) =>
    callDetector(detector, 'smallestDrifts', () =>
      detector.smallestDrifts?.(model.fitted, overMs - delayMs, model.limit),
    ),
  );
  return (column, step) =>
    durations.flatMap((overMs, index) => {
      const sign = profiles[scaling.columns[column]].harmful === 'low' ? -1 : 1;
      const size = own[index]?.[column];
      const lagMs = delayMs + (size === undefined ? ((smoothRows - 1) / 2) * intervalMs : 0);
      const reached = size === undefined ? step?.change : sign * size * scaling.deviations[column];
      const isKnown = reached !== undefined && Number.isFinite(reached) && lagMs < overMs;
      return isKnown ? [{ overMs, change: (reached * overMs) / (overMs - lagMs) }] : [];
    });
}

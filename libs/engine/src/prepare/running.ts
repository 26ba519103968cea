import type { Rows } from '@prodrome/sdk';
import { parseExpression } from '../expression/index.ts';
import { ROW } from '../results.ts';
import type { ModelSettings } from '../settings.ts';

export interface RunningState {
  running: boolean;
  startedAt: number;
}

/** History that begins with the machine running shows no start, so it has nothing to settle from. */
export const newRunningState = (): RunningState => ({ running: true, startedAt: -Infinity });

/** An answer that says that the machine may well have stopped, though no reading shows it. */
export const IN_DOUBT = -1;

/** 1 where the machine runs, 0 where it does not, NaN where a bad value hides it. */
export function evaluateRunning({ running }: ModelSettings, rows: Rows): Float64Array {
  if (running.condition === '') return new Float64Array(rows.count).fill(1);
  return parseExpression(running.condition, { condition: true, knownTags: rows.tags }).evaluate(rows);
}

/** Each row's status as far as running decides it. An unknown row keeps the last state. Advances the state. */
export function markRunning(
  { running }: ModelSettings,
  times: Float64Array,
  answers: Float64Array,
  state: RunningState,
): Uint8Array {
  const status = new Uint8Array(times.length);
  for (let row = 0; row < times.length; row++) {
    if (answers[row] === 1 && !state.running) state.startedAt = times[row];
    if (!Number.isNaN(answers[row])) state.running = answers[row] === 1;
    const sinceStart = times[row] - state.startedAt;
    if (!state.running) status[row] = answers[row] === 0 ? ROW.stopped : ROW['no-data'];
    else status[row] = sinceStart >= 0 && sinceStart < running.settleMs ? ROW.settling : ROW.ok;
  }
  return status;
}

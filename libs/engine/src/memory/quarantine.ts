import { ROW } from '../results.ts';
import type { Recent, Trial } from './recent.ts';

const MIN_QUARANTINE_ROWS = 30;
/** The share of a quarantine that may be in alarm, beyond the false alarms that the model is set for. */
const ALARM_SLACK = 0.02;
/** In healthy deviations of a tag's residual: a mean this far off is a drift, though no row alarms yet. */
const DRIFT_DEVIATIONS = 2;
/** A quarantine is judged in this many parts, so that a late drift is not averaged away. */
const PARTS = 3;

export const quarantineRows = (quarantineMs: number, intervalMs: number): number =>
  Math.max(MIN_QUARANTINE_ROWS, Math.ceil(quarantineMs / intervalMs));

export type Verdict = 'healthy' | 'unhealthy' | 'waiting';

/** Gives the mean of any run of the values at once. */
function runningMeans(values: readonly number[]): (start: number, end: number) => number {
  const sums = new Float64Array(values.length + 1);
  values.forEach((value, index) => (sums[index + 1] = sums[index] + value));
  return (start, end) => (sums[end] - sums[start]) / (end - start);
}

/**
 * For each recent row, how the `length` witness rows after it fared in the trial. A witness is a row that the
 * trial model can judge and has not learned.
 */
export function judgeQuarantines(
  { raw, sources }: Recent,
  { model, scored }: Trial,
  isWitness: (row: number) => boolean,
  length: number,
): Verdict[] {
  const { profiles, scaling, residuals, settings } = model;
  const witnesses = [...sources.keys()].filter(
    (row) => isWitness(row) && scored.status[sources[row]] !== ROW['outside-range'],
  );
  const alarmShare = runningMeans(witnesses.map((row) => scored.alarm[sources[row]]));
  const offsets = scaling.columns.flatMap((position, column) => {
    if (profiles[position].role !== 'watched') return [];
    const standardised = witnesses.map((row) => {
      const cell = sources[row] * raw.tags.length + position;
      const residual = (raw.values[cell] - scored.expected[cell]) / scaling.deviations[column];
      return scored.tagStatus[cell] ? 0 : (residual - residuals.means[column]) / residuals.deviations[column];
    });
    return [runningMeans(standardised)];
  });

  const part = Math.floor(length / PARTS);
  const hasDrift = (start: number): boolean =>
    offsets.some((mean) => Math.abs(mean(start, start + part)) > DRIFT_DEVIATIONS);
  let next = 0;
  return Array.from(sources.keys(), (row) => {
    while (next < witnesses.length && witnesses[next] <= row) next++;
    if (next + length > witnesses.length) return 'waiting';
    if (alarmShare(next, next + length) > settings.alpha + ALARM_SLACK) return 'unhealthy';
    for (let start = next; start + part <= next + length; start += part)
      if (hasDrift(start)) return 'unhealthy';
    return 'healthy';
  });
}

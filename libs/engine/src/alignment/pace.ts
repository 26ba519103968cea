import { defaultStaleAfterMs, type Series } from './align-samples.ts';

const SECOND = 1000;
const ROUND_INTERVALS_MS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 250, 500],
  ...[1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30].flatMap((count) => [count * SECOND, count * 60 * SECOND]),
  ...[1, 2, 3, 4, 6, 8, 12, 24].map((hours) => hours * 3600 * SECOND),
];

/** A quantile of the time between a tag's samples, or NaN if it has fewer than two. */
export function spacingMs(times: Float64Array, quantile = 0.5): number {
  const steps = times
    .subarray(1)
    .map((time, index) => time - times[index])
    .filter((step) => step > 0)
    .sort();
  return steps.length === 0 ? NaN : steps[Math.floor((steps.length - 1) * quantile)];
}

/** The round interval nearest to the pace of the median tag. */
export function suggestIntervalMs(series: readonly Pick<Series, 'times'>[]): number {
  const paces = Float64Array.from(series, ({ times }) => spacingMs(times))
    .filter((pace) => pace > 0)
    .sort();
  if (paces.length === 0) return SECOND;
  const pace = paces[(paces.length - 1) >> 1];
  const misfit = (interval: number): number => Math.abs(Math.log(interval / pace));
  return ROUND_INTERVALS_MS.reduce((best, interval) => (misfit(interval) < misfit(best) ? interval : best));
}

/**
 * A staleness limit that suits a tag's own pace, so that a slow analyser does not empty the table.
 * Work it out once, from the training history, and keep it: scores must not depend on the chunk at hand.
 */
export function suggestStaleAfterMs(times: Float64Array, intervalMs: number): number {
  // The 90th percentile allows for tags that are stored only when they change.
  return Math.max(defaultStaleAfterMs(intervalMs), Math.ceil(2.5 * spacingMs(times, 0.9)) || 0);
}

import { evenlySpaced, sortedQuantile } from '@prodrome/numerics';

const { isNaN } = Number;

const MIN_VALUES = 20;
/** A spike stands this many of the tag's larger ordinary steps away from its neighbours. */
const SPIKE_STEPS = 8;
const COMPARED_ROWS = 2000;

const presentRows = (values: Float64Array): Int32Array =>
  Int32Array.from(values.keys()).filter((row) => !isNaN(values[row]));

/** Rows that leap away for one or two samples and come back. A step that stays is no spike. */
export function findSpikes(values: Float64Array): number[] {
  const rows = presentRows(values);
  const present = Float64Array.from(rows, (row) => values[row]);
  // Steps of zero are left out, or each flicker of a coarse sensor would count.
  const steps = present
    .map((value, at) => Math.abs(value - present[at - 1]))
    .filter((step) => step > 0)
    .sort();
  if (steps.length < MIN_VALUES) return [];
  const threshold = SPIKE_STEPS * sortedQuantile(steps, 0.9);
  const spikes: number[] = [];
  for (let at = 2; at + 2 < present.length; at++) {
    const leaps =
      Math.max(Math.abs(present[at] - present[at - 1]), Math.abs(present[at] - present[at + 1])) >
      threshold / 2;
    if (leaps && Math.abs(present[at] - present.slice(at - 2, at + 3).sort()[2]) > threshold)
      spikes.push(rows[at]);
  }
  return spikes;
}

/** A totaliser or an hour meter: it only rises, but for resets. It never returns to its trained range. */
export function isCounter(values: Float64Array): boolean {
  let [rises, resets, previous] = [0, 0, NaN];
  for (const value of values) {
    if (value > previous) rises++;
    else if (value < previous) {
      if (value > previous / 2 || value < 0) return false;
      resets++;
    }
    if (!isNaN(value)) previous = value;
  }
  return rises >= MIN_VALUES && resets <= rises / MIN_VALUES;
}

export interface Twins {
  readonly first: number;
  readonly second: number;
  readonly correlation: number;
}

/**
 * Pairs of columns that are one signal twice, perhaps in other units. Tags that merely follow the same load
 * agree in level too, so the steps from row to row must agree as well, unless the levels are all but identical.
 */
export function findTwins(columns: readonly Float64Array[]): Twins[] {
  const rows = evenlySpaced(columns[0]?.length ?? 0, COMPARED_ROWS);
  const levels = columns.map((values) => Float64Array.from(rows, (row) => values[row]));
  const steps = columns.map((values) => Float64Array.from(rows, (row) => values[row] - values[row - 1]));
  const twins: Twins[] = [];
  for (let second = 1; second < columns.length; second++) {
    for (let first = 0; first < second; first++) {
      const correlation = correlate(levels[first], levels[second]);
      const likeness = Math.abs(correlation);
      if (
        likeness > 0.99999 ||
        (likeness > 0.999 && Math.abs(correlate(steps[first], steps[second])) > 0.98)
      ) {
        twins.push({ first, second, correlation });
      }
    }
  }
  return twins;
}

/** Pearson's, over the rows that both have, by Welford's update. */
function correlate(xs: Float64Array, ys: Float64Array): number {
  let [count, meanX, meanY, xx, yy, xy] = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < xs.length; at++) {
    const dx = xs[at] - meanX;
    const dy = ys[at] - meanY;
    if (isNaN(dx + dy)) continue;
    count++;
    meanX += dx / count;
    meanY += dy / count;
    xx += dx * (xs[at] - meanX);
    yy += dy * (ys[at] - meanY);
    xy += dx * (ys[at] - meanY);
  }
  return count < MIN_VALUES ? NaN : Math.max(-1, Math.min(1, xy / Math.sqrt(xx * yy)));
}

import { quantile } from '@prodrome/numerics';
import type { RowRange } from '@prodrome/sdk';

const { abs } = Math;
const { isNaN } = Number;

/** A value is wild when it lies this many widths of the central 96% beyond that range. */
const WILD_WIDTHS = 6;
/** A tag is stuck at this many times its longest healthy run of equal values. */
const STUCK_FACTOR = 3;
const MIN_STUCK_ROWS = 6;
/** A run is an exception when it is this many times longer than nearly all others. */
const LONG_RUN_FACTOR = 10;
const MIN_RUNS = 50;
const MAX_CODES = 3;

/** The values of at most that size, which NaN is not. The column itself where that is all of them. */
function valuesUpTo(column: Float64Array, size: number): Float64Array {
  let count = 0;
  while (count < column.length && abs(column[count]) <= size) count++;
  if (count === column.length) return column;
  const kept = column.slice();
  for (let row = count; row < column.length; row++) if (abs(column[row]) <= size) kept[count++] = column[row];
  return kept.subarray(0, count);
}

/** The size above which values are codes such as a historian's -9999, which may be too many to be outliers. */
function codeSize(values: Float64Array): number {
  const [low, high] = [quantile(values, 0.25), quantile(values, 0.75)];
  const size = 10 * Math.max(abs(low), abs(high)) + 100 * (high - low);
  const codes = new Set<number>();
  for (let row = 0; row < values.length && codes.size <= MAX_CODES; row++)
    if (abs(values[row]) > size) codes.add(values[row]);
  return high > low && codes.size <= MAX_CODES ? size : Infinity;
}

/** Rows whose value no process gives. One would wreck the tag's scale. */
export function findWildRows(column: Float64Array): number[] {
  const present = valuesUpTo(column, Infinity);
  if (present.length < MIN_RUNS) return [];
  const largest = codeSize(present);
  const readings = valuesUpTo(present, largest);
  const [low, high] = [quantile(readings, 0.02), quantile(readings, 0.98)];
  const margin = high > low ? WILD_WIDTHS * (high - low) : Infinity;
  const wild: number[] = [];
  for (let row = 0; row < column.length; row++) {
    if (column[row] < low - margin || column[row] > high + margin || abs(column[row]) > largest)
      wild.push(row);
  }
  return wild;
}

export interface Repeats {
  readonly stuckRows: number;
  readonly restValues: number[];
  /** Where the tag was stuck in the training rows themselves. */
  readonly frozen: RowRange[];
}

export const NEVER_STUCK: Repeats = { stuckRows: 0, restValues: [], frozen: [] };

/** The p quantile of so many ones followed by the sorted values. */
function quantileWithOnes(ones: number, sorted: Float64Array, p: number): number {
  const position = p * (ones + sorted.length - 1) - ones;
  const below = Math.floor(position);
  const at = (index: number): number => (index < 0 ? 1 : sorted[Math.min(index, sorted.length - 1)]);
  return at(below) + (position - below) * (at(below + 1) - at(below));
}

/** Learns how long a healthy tag repeats a value. Coarse sensors and slow analysers do so all the time. */
export function learnRepeats(column: Float64Array): Repeats {
  const runs: RowRange[] = [];
  let singles = 0;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let start = 0, end = 1; start < column.length; start = end++) {
    if (isNaN(column[start])) continue;
    while (end < column.length && column[end] === column[start]) end++;
    if (end - start > 1) runs.push({ start, end });
    else singles++;
    if (column[start] < lowest) lowest = column[start];
    if (column[start] > highest) highest = column[start];
  }
  // A switch or a set point may rightly stay put for ever.
  if (singles + runs.length < MIN_RUNS) return NEVER_STUCK;

  const lengthOf = ({ start, end }: RowRange): number => end - start;
  const lengths = Float64Array.from(runs, lengthOf).sort();
  const longRows = LONG_RUN_FACTOR * Math.max(3, quantileWithOnes(singles, lengths, 0.98));
  const longRuns = runs.filter((run) => lengthOf(run) > longRows);
  const restValues = [...Map.groupBy(runs, ({ start }) => column[start])]
    .filter(([value, held]) => {
      const isEndStop = value === lowest || value === highest;
      return isEndStop
        ? held.some((run) => lengthOf(run) > 2)
        : held.filter((run) => lengthOf(run) > longRows).length > 1;
    })
    .map(([value]) => value);
  const isRest = ({ start }: RowRange): boolean => restValues.includes(column[start]);
  const longest = runs.reduce(
    (most, run) => (isRest(run) || lengthOf(run) > longRows ? most : Math.max(most, lengthOf(run))),
    1,
  );
  const stuckRows = Math.max(MIN_STUCK_ROWS, STUCK_FACTOR * longest);
  return {
    stuckRows,
    restValues,
    frozen: longRuns.filter((run) => !isRest(run) && lengthOf(run) > stuckRows),
  };
}

import { median, quantile } from '@prodrome/numerics';
import type { Scale } from './model.ts';

const { floor, max, sqrt } = Math;

const PARTS = 7;
/**
 * What a healthy machine did once it will do again, so rare peaks count. Only those eight times as far out as a
 * typical part's, which is 64 times when squared, are taken for a fault in the history.
 */
const FENCE = 64;
/** However short the history, a sum of squares peaks at least this many of its standard deviations above usual. */
const LEAST_DEVIATIONS = 2;

/** Leaves out each run of values over `from` that passes `fence`, since an average climbs to a fault and back. */
function withoutExcursions(values: Float64Array, from: number, fence: number): Float64Array {
  let first = 0;
  while (first < values.length && !(values[first] > fence)) first++;
  if (first === values.length) return values;
  const kept = new Float64Array(values.length);
  let [count, runStart, isFault] = [0, 0, false];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value > fence) [count, isFault] = [runStart, true];
    if (value <= from) isFault = false;
    if (!isFault) kept[count++] = value;
    if (value <= from) runStart = count;
  }
  return kept.subarray(0, count);
}

/** The median of a squared statistic over time, and the value that only `share` of it exceeds. */
export function scaleOf(values: Float64Array, share: number, leastSpan: number): Scale {
  const usual = median(values);
  const edge = (part: number): number => floor((part * values.length) / PARTS);
  const peaks = Array.from({ length: PARTS }, (_, part) =>
    quantile(values.subarray(edge(part), edge(part + 1)), 1 - share),
  );
  const typical = max(leastSpan, median(peaks.filter(Number.isFinite)) - usual);
  const peak = quantile(withoutExcursions(values, usual + typical, usual + FENCE * typical), 1 - share);
  return { usual, span: max(leastSpan, peak - usual) };
}

/** The same for the sum of so many tags' squared z-scores, of whose variance averaging has kept a share. */
export function jointScaleOf(values: Float64Array, share: number, tags: number, kept: number): Scale {
  const { usual, span } = scaleOf(values, share, LEAST_DEVIATIONS * sqrt(2 * tags * kept));
  // Rounding alone may give each tag a z-score of 1, and all of them together must then stay under the limit.
  return { usual, span: max(span, (tags - usual) / 2) };
}

/** 0 at a statistic's usual value and 1 at its healthy peak. It grows in step with a fault's size. */
export const heightOf = (squared: number, { usual, span }: Scale): number =>
  squared > usual ? sqrt((squared - usual) / span) : 0;

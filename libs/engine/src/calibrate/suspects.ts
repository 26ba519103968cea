import { median, quantile } from '@prodrome/numerics';
import type { RowRange } from '@prodrome/sdk';

const PARTS = 7;
const MIN_PART_ROWS = 20;
/** A stretch is suspect when it scores this many times farther from usual than a typical part's peaks. */
const SUSPECT_FACTOR = 4;

/**
 * Stretches of held-out scores so far above the rest that they would blind the limit: a warm-up, a fault, the
 * only run of an operating mode. The yardstick is the median over parts of the history, so peaks that recur in
 * most parts count as healthy, and a stretch is found even when it fills a third of the rows.
 */
export function findSuspectRanges(scores: Float64Array): RowRange[] {
  const finite = scores.filter((score) => !Number.isNaN(score));
  if (finite.length < PARTS * MIN_PART_ROWS) return [];
  const edge = (part: number): number => Math.floor((part * finite.length) / PARTS);
  const peaks = Array.from({ length: PARTS }, (_, part) =>
    quantile(finite.subarray(edge(part), edge(part + 1)), 0.99),
  );
  const usual = median(finite);
  const typicalPeak = median(peaks);
  if (!(typicalPeak > usual)) return [];
  const fence = usual + SUSPECT_FACTOR * (typicalPeak - usual);

  const ranges: RowRange[] = [];
  for (let row = 0; row < scores.length; row++) {
    if (!(scores[row] > fence)) continue;
    let start = row;
    const floor = ranges.at(-1)?.end ?? 0;
    while (start > floor && !(scores[start - 1] <= typicalPeak)) start--;
    while (row < scores.length && !(scores[row] <= typicalPeak)) row++;
    ranges.push({ start, end: row });
  }
  return ranges;
}

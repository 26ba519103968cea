/** An excursion of fewer rows is noise. */
const MIN_ROWS = 5;

/** Actual less expected, where the edges of the healthy band are -1 and 1. */
export function inBands(
  actual: number | null,
  expected: number | null,
  band: { low: number; high: number } | null,
): number | null {
  if (actual === null || expected === null || !band || !(band.high > band.low)) return null;
  return (2 * (actual - expected) - band.high - band.low) / (band.high - band.low);
}

/**
 * The row at which a tag left its band for the excursion that matters: the stretch that lies furthest outside it in
 * sum, among those that reach the alarm. Null if it stayed inside. `first` and `last` are the alarm's rows.
 */
export function departureRow(bands: readonly (number | null)[], first: number, last: number): number | null {
  let best: { row: number; excess: number } | null = null;
  for (const sign of [1, -1]) {
    let [start, rows, excess] = [0, 0, 0];
    for (let row = 0; row <= last; row++) {
      const value = bands[row];
      if (value === null) continue;
      // A cumulative sum, as in Page's test: it forgets an excursion once the tag has been inside for long enough.
      if (rows === 0) start = row;
      [rows, excess] = [rows + 1, excess + sign * value - 1];
      if (excess <= 0) [rows, excess] = [0, 0];
      const lasts = rows >= Math.min(MIN_ROWS, last - first + 1);
      if (row >= first && lasts && excess > (best?.excess ?? 1)) best = { row: start, excess };
    }
  }
  return best?.row ?? null;
}

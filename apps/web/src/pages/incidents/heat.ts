import type { Values } from '../../charts/series.ts';
import type { TimeRange } from '../../lib/index.ts';

/** So many half-bands from expected have the full colour. */
export const FULL_AT = 10;

/** How strongly to paint a distance in bands: faint inside the band, with a clear step at its edge. */
export function strength(bands: number): number {
  const size = Math.abs(bands);
  return size <= 1 ? 0.14 * size * size : Math.min(1, 0.28 + (0.72 * Math.log(size)) / Math.log(FULL_AT));
}

/** The mean of the values in each of `count` equal columns, or null where there are none. A row covers `stepMs`. */
export function toColumns(
  times: readonly number[],
  values: Values,
  stepMs: number,
  { from, to }: TimeRange,
  count: number,
): Values {
  const [sums, counts] = [new Float64Array(count), new Uint32Array(count)];
  const columnAt = (time: number): number => ((time - from) * count) / (to - from);
  values.forEach((value, row) => {
    if (value === null) return;
    // Thinned rows lie unevenly, so each reaches to the next unless there is a real gap between them.
    const step = times[row + 1] - times[row];
    const end = Math.min(count, Math.ceil(columnAt(times[row] + (step <= 2 * stepMs ? step : stepMs))));
    for (let column = Math.max(0, Math.floor(columnAt(times[row]))); column < end; column++) {
      sums[column] += value;
      counts[column]++;
    }
  });
  return Array.from(sums, (sum, column) => (counts[column] > 0 ? sum / counts[column] : null));
}

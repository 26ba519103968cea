import { type Series, suggestIntervalMs, suggestStaleAfterMs } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';

/** A tag stored on change has a gap after many of its values. One that was merely out for a while has few gaps. */
const GAPS_A_VALUE = 0.25;

/** The tags of a wide table that have a cell only where their value changed, or where a slow instrument reported. */
export function findSparseTags({ tags, values, count }: Rows): string[] {
  const [filled, gaps] = [new Uint32Array(tags.length), new Uint32Array(tags.length)];
  for (let row = 0, cell = 0; row < count; row++) {
    for (let column = 0; column < tags.length; column++, cell++) {
      if (!Number.isNaN(values[cell])) filled[column]++;
      else if (row > 0 && !Number.isNaN(values[cell - tags.length])) gaps[column]++;
    }
  }
  const sparse = tags.filter(
    (_, column) => gaps[column] > 0 && gaps[column] >= GAPS_A_VALUE * filled[column],
  );
  // Where that is the file's custom, a lively tag's few gaps mean the same.
  return sparse.length >= tags.length / 2 ? tags.filter((_, column) => gaps[column] > 0) : sparse;
}

/**
 * Fills the empty cells of `series`' tags with the sample before, for as long as a long table's would stand. A bad
 * sample ends that. Writes into `rows`, and gives the tags that it filled.
 */
export function holdValues(rows: Rows, series: readonly Series[]): string[] {
  const { tags, times, values, count } = rows;
  const intervalMs = suggestIntervalMs([rows]);
  return series.flatMap((one) => {
    const [column, staleAfterMs] = [tags.indexOf(one.tag), suggestStaleAfterMs(one.times, intervalMs)];
    let isFilled = false;
    for (let row = 0, latest = -1; row < count; row++) {
      while (one.times[latest + 1] <= times[row]) latest++;
      const [age, cell] = [times[row] - one.times[latest], row * tags.length + column];
      if (!(age > 0 && age <= staleAfterMs) || Number.isNaN(one.values[latest])) continue;
      values[cell] = one.values[latest];
      isFilled = true;
    }
    return isFilled ? [one.tag] : [];
  });
}

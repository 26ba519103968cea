import type { Rows } from '@prodrome/sdk';

const LONGEST_SILENCE_MS = 8 * 3_600_000;

/** A tag's column as a historian keeps it: a value when it has left the band around the last kept, or after eight hours. */
export function deadbanded({ tags, times, values }: Rows, column: number, band: number): [number, number][] {
  const kept: [number, number][] = [];
  times.forEach((time, row) => {
    const value = values[row * tags.length + column];
    const last = kept.at(-1);
    if (!last || Math.abs(value - last[1]) > band || time - last[0] >= LONGEST_SILENCE_MS)
      kept.push([time, value]);
  });
  return kept;
}

/** So many times each tag's median step from row to row, which is about its noise. */
export function bandsOf({ tags, values, count }: Rows, multiple: number): number[] {
  return tags.map((_, column) => {
    const at = (row: number) => values[row * tags.length + column];
    const steps = Float64Array.from({ length: count - 1 }, (_step, row) => Math.abs(at(row + 1) - at(row)));
    return multiple * steps.sort()[count >> 1];
  });
}

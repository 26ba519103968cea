import type { RowRange } from '@prodrome/sdk';

/** Where a tag's latest sample is good and not yet stale. Rows are counted in intervals since 1970. */
export function holdsOf(
  { times, values }: { readonly times: Float64Array; readonly values: Float64Array },
  staleAfterMs: number,
  intervalMs: number,
): RowRange[] {
  const holds: { start: number; end: number }[] = [];
  times.forEach((time, index) => {
    const start = Math.ceil(time / intervalMs);
    const next = index + 1 < times.length ? Math.ceil(times[index + 1] / intervalMs) : Infinity;
    const end = Math.min(next, Math.max(start, Math.floor((time + staleAfterMs) / intervalMs)) + 1);
    if (Number.isNaN(values[index]) || end <= start) return;
    const last = holds.at(-1);
    if (last?.end === start) last.end = end;
    else holds.push({ start, end });
  });
  return holds;
}

/** The rows that lie in at least so many of the ranges, in order. */
export function overlapsOf(ranges: readonly RowRange[], least: number): RowRange[] {
  const edges = ranges
    .flatMap(({ start, end }) => [
      { row: start, change: 1 },
      { row: end, change: -1 },
    ])
    .sort((a, b) => a.row - b.row);
  let depth = 0;
  return edges.flatMap(({ row, change }, index) => {
    depth += change;
    const end = edges.at(index + 1)?.row ?? row;
    return depth >= least && end > row ? [{ start: row, end }] : [];
  });
}

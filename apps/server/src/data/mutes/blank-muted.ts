import type { Rows } from '@prodrome/sdk';
import type { MutedRangeRow } from './mutes.repository.ts';

/** Takes the muted values out of the rows, whose columns are those of `tagIds`. */
export function blankMuted(
  { times, values }: Rows,
  tagIds: readonly number[],
  ranges: ReadonlyMap<number, readonly MutedRangeRow[]>,
): void {
  tagIds.forEach((id, column) => {
    for (const { from, until } of ranges.get(id) ?? []) {
      const [first, end] = [from.getTime(), until?.getTime() ?? Infinity];
      times.forEach((time, row) => {
        if (time >= first && time < end) values[row * tagIds.length + column] = NaN;
      });
    }
  });
}

import type { Rows } from '@prodrome/sdk';
import type { Lesson } from '../../modelling/versions/version.entity.ts';

/**
 * Moves rows from before a version's new levels by as much. Replayed as they stand, all of them would alarm, and the
 * version would seem to catch every old fault.
 */
export function atPresentLevels(rows: Rows, learned: readonly Lesson[]): Rows {
  if (!learned.some(({ levels }) => levels)) return rows;
  const { tags, times, count } = rows;
  const values = rows.values.slice();
  for (const { from, levels = [] } of learned) {
    const until = Date.parse(from);
    for (const { tag, shift } of levels) {
      const column = tags.indexOf(tag);
      for (let row = 0; row < count && times[row] < until; row++) values[row * tags.length + column] += shift;
    }
  }
  return { ...rows, values };
}

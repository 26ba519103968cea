import { InputError } from '@prodrome/sdk';
import { formatCount, formatDuration } from './format.ts';

/** The reader puts row n of a file without times at n seconds. */
export const MS_A_COUNTED_ROW = 1000;

/** Words for moments and lengths: times in the user's zone, or rows where the file has no times. */
export interface Clock {
  readonly hasTime: boolean;
  readonly zone: string;
  /** Such as "2024-03-01 14:05:00". */
  local(time: number): string;
  /** The time at which the zone's clocks show `wallTime`, which is given as if it were UTC. */
  fromWall(wallTime: number): number;
  /** How far the zone is ahead of UTC, in milliseconds. */
  offsetAt(time: number): number;
  moment(time: number): string;
  length(ms: number): string;
}

function formatIn(zone: string): Intl.DateTimeFormat {
  try {
    // Swedish dates are written as ISO 8601 has them.
    return new Intl.DateTimeFormat('sv-SE', { timeZone: zone, dateStyle: 'short', timeStyle: 'medium' });
  } catch {
    throw new InputError(
      `--timezone ${zone}: use a name such as Europe/Berlin, or an offset such as +08:00.`,
    );
  }
}

export function clockOf(hasTime: boolean, zone = 'UTC'): Clock {
  const format = formatIn(zone);
  const rowsIn = (ms: number): number => Math.round(ms / MS_A_COUNTED_ROW);
  const offsetAt = (time: number): number =>
    Date.parse(`${format.format(time).replace(' ', 'T')}Z`) - Math.floor(time / 1000) * 1000 || 0;
  return {
    offsetAt,
    fromWall: (wallTime) => wallTime - offsetAt(wallTime - offsetAt(wallTime)),
    hasTime,
    zone,
    local: (time) => format.format(time),
    moment: (time) => (hasTime ? `${format.format(time)} ${zone}` : `row ${rowsIn(time)}`),
    length: (ms) => (hasTime ? formatDuration(ms) : formatCount(rowsIn(ms), 'row')),
  };
}

import { InputError } from '@prodrome/sdk';
import { Zone } from '@prodrome/time';
import { formatCount, formatDuration } from './format.ts';

/** The reader puts row n of a file without times at n seconds. */
export const MS_A_COUNTED_ROW = 1000;

/** Words for moments and lengths: times in the user's zone, or rows where the file has no times. */
export interface Clock {
  readonly hasTime: boolean;
  readonly zone: Zone;
  /** Such as "2024-03-01 14:05:00". */
  local(time: number): string;
  moment(time: number): string;
  length(ms: number): string;
}

export function clockOf(hasTime: boolean, name = 'UTC'): Clock {
  const zone = Zone.named(name);
  if (!zone)
    throw new InputError(
      `--timezone ${name}: use a name such as Europe/Berlin, or an offset such as +08:00.`,
    );
  const rowsIn = (ms: number): number => Math.round(ms / MS_A_COUNTED_ROW);
  const local = (time: number): string => zone.format(time).replace('T', ' ');
  return {
    hasTime,
    zone,
    local,
    moment: (time) => (hasTime ? `${local(time)} ${name}` : `row ${rowsIn(time)}`),
    length: (ms) => (hasTime ? formatDuration(ms) : formatCount(rowsIn(ms), 'row')),
  };
}

import { formatCount, formatDuration } from './format.ts';

/** The reader puts row n of a file without times at n seconds. */
export const MS_A_COUNTED_ROW = 1000;

/** Words for moments and lengths: times in the user's zone, or rows where the file has no times. */
export interface Clock {
  readonly hasTime: boolean;
  readonly zone: string;
  /** Such as "2024-03-01 14:05:00". */
  local(time: number): string;
  moment(time: number): string;
  length(ms: number): string;
}

export function clockOf(hasTime: boolean, zone = 'UTC'): Clock {
  // Swedish dates are written as ISO 8601 has them.
  const format = new Intl.DateTimeFormat('sv-SE', {
    timeZone: zone,
    dateStyle: 'short',
    timeStyle: 'medium',
  });
  const rowsIn = (ms: number): number => Math.round(ms / MS_A_COUNTED_ROW);
  return {
    hasTime,
    zone,
    local: (time) => format.format(time),
    moment: (time) => (hasTime ? `${format.format(time)} ${zone}` : `row ${rowsIn(time)}`),
    length: (ms) => (hasTime ? formatDuration(ms) : formatCount(rowsIn(ms), 'row')),
  };
}

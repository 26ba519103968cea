import type { TimeRange } from '@prodrome/sdk';
import { Zone } from '@prodrome/time';
import { formatDuration, NO_VALUE } from './numbers.ts';

/** Milliseconds since 1970, or ISO 8601. */
export type Instant = number | string;
type Maybe = Instant | null | undefined;

export type { TimeRange };

export const DAY_MS = 86_400_000;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** The zone that times are shown in, and a `now` that ticks. */
export const clock = $state({ zone: 'UTC', now: Date.now() });
setInterval(() => (clock.now = Date.now()), 10_000);

export const toMs = (time: Instant): number => (typeof time === 'number' ? time : Date.parse(time));
// eslint-disable-next-line svelte/prefer-svelte-reactivity -- the date is not kept
export const toIso = (time: Instant): string => new Date(time).toISOString();

/** What the site's clocks show at a time, as `YYYY-MM-DDTHH:mm:ss`. */
export const toWallClock = (time: number): string => Zone.of(clock.zone).format(time);

/** The time at which the site's clocks show this, or NaN for text that is no date and time. */
export function fromWallClock(reading: string): number {
  const wall = /^\d{4}-\d\d-\d\dT/.test(reading) ? Date.parse(`${reading}Z`) : NaN;
  return Number.isNaN(wall) ? NaN : Zone.of(clock.zone).fromWall(wall);
}

function formatWall(time: Maybe, format: (wall: string) => string): string {
  const ms = toMs(time ?? NaN);
  return Number.isFinite(ms) ? format(toWallClock(ms)) : NO_VALUE;
}

const dateOf = (wall: string): string =>
  `${Number(wall.slice(8, 10))} ${MONTHS[Number(wall.slice(5, 7)) - 1]} ${wall.slice(0, 4)}`;

/** "3 Mar 2021" */
export const formatDate = (time: Maybe): string => formatWall(time, dateOf);

/** "14:05" */
export const formatClock = (time: Maybe, { seconds = false } = {}): string =>
  formatWall(time, (wall) => wall.slice(11, seconds ? 19 : 16));

/** "3 Mar 2021, 14:05" */
export const formatTime = (time: Maybe, { seconds = false } = {}): string =>
  formatWall(time, (wall) => `${dateOf(wall)}, ${wall.slice(11, seconds ? 19 : 16)}`);

/** "3 Mar 2021, 14:05 to 16:30" */
export function formatRange(from: Instant, to: Instant): string {
  const [start, end] = [toMs(from), toMs(to)];
  const options = { seconds: end - start < 600_000 && (start % 60_000 !== 0 || end % 60_000 !== 0) };
  if (start === end) return formatTime(from, options);
  const formatEnd = formatDate(from) === formatDate(to) ? formatClock : formatTime;
  return `${formatTime(from, options)} to ${formatEnd(to, options)}`;
}

/** "5 min ago", or the date when it is over a week away. */
export function formatAgo(time: Maybe): string {
  const age = clock.now - toMs(time ?? NaN);
  if (!(Math.abs(age) < 7 * DAY_MS)) return formatDate(time);
  if (Math.abs(age) < 60_000) return 'just now';
  const [length] = formatDuration(Math.abs(age)).split(' ');
  return age > 0 ? `${length} ago` : `in ${length}`;
}

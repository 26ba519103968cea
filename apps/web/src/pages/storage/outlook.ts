import { DAY_MS, formatBytes, formatDate, plural, type Schemas } from '../../lib/index.ts';
import type { Tone } from '../../ui/index.ts';

/** Time enough to order a disk, and time enough only to shorten retention. */
const WARN_DAYS = 60;
const ALARM_DAYS = 14;
const FAR_DAYS = 3_650;

interface Figure {
  value: string;
  note?: string;
  tone?: Tone;
}

export function growthOf({ bytesPerDay, lastDayBytes }: Schemas['Storage']): Figure {
  const lastDay = lastDayBytes === null ? undefined : `${formatBytes(lastDayBytes)} in the last 24 hours`;
  return bytesPerDay === null
    ? { value: 'Not known yet', note: ['It takes four days of readings', lastDay].filter(Boolean).join('; ') }
    : { value: formatBytes(bytesPerDay), note: lastDay };
}

export function timeLeftOf({ disk, bytesPerDay, daysUntilFull: days }: Schemas['Storage']): Figure {
  if (disk.freeBytes === null) return { value: 'Not known', note: "The disk's size is needed" };
  if (disk.freeBytes === 0) return { value: 'No room left', tone: 'alarm' };
  if (bytesPerDay === null) return { value: 'Not known yet', note: 'The growth is needed' };
  if (days === null) return { value: 'Not in sight', note: 'The database is not growing' };
  if (days > FAR_DAYS) return { value: 'Over 10 years', note: 'At the usual growth' };
  return {
    value: days === 0 ? 'Under a day' : plural(days, 'day'),
    note: `About ${formatDate(Date.now() + days * DAY_MS)}, at the usual growth`,
    tone: days <= ALARM_DAYS ? 'alarm' : days <= WARN_DAYS ? 'warning' : undefined,
  };
}

/** The days left at the last day's pace, where they are few and the usual growth does not say so yet. */
export function suddenDaysLeft({
  disk,
  lastDayBytes,
  daysUntilFull,
}: Schemas['Storage']): number | undefined {
  if (!disk.freeBytes || lastDayBytes === null || lastDayBytes <= 0) return undefined;
  const days = Math.ceil(disk.freeBytes / lastDayBytes);
  return days <= WARN_DAYS && 2 * days < (daysUntilFull ?? Infinity) ? days : undefined;
}

import { DAY_MS, InputError, type Rows, type TimeRange, pickRanges } from '@prodrome/sdk';
import { MS_A_COUNTED_ROW, clockOf } from '../text/clock.ts';

/** Both ends count. */
export interface LeftOutRange extends TimeRange {
  readonly text: string;
}

const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?)? ?(Z|UTC)?$/;

/** The first and last millisecond that a row number, a date or a time stands for. */
function readMoment(text: string, zoneName: string | undefined): [number, number] {
  if (/^\d+$/.test(text)) return [Number(text) * MS_A_COUNTED_ROW, Number(text) * MS_A_COUNTED_ROW];
  const [, date, minute, second, utc] = MOMENT.exec(text) ?? [];
  const wallTime = Date.parse(`${date}T${minute ?? '00:00'}${second ?? ':00'}Z`);
  // `Date.parse` would take 30 February as a day in March.
  if (Number.isNaN(wallTime) || !new Date(wallTime).toISOString().startsWith(date)) return [NaN, NaN];
  const { zone } = clockOf(true, utc ? 'UTC' : zoneName);
  const first = zone.fromWall(wallTime);
  // A day on which the clocks change is not 24 hours long.
  const next = minute ? first + (second ? 1000 : 60_000) : zone.fromWall(wallTime + DAY_MS);
  return [first, next - 1];
}

export function readLeaveOut(text: string, zone: string | undefined): LeftOutRange {
  const ends = text.split('..').map((end) => readMoment(end.trim(), zone));
  if (ends.length === 2 && ends[0][0] <= ends[1][1]) return { text, from: ends[0][0], to: ends[1][1] };
  throw new InputError(
    `--leave-out ${text}: write it as FROM..TO, the earlier first, such as "2024-03-01 08:00..2024-03-02". For a file without times, give row numbers.`,
  );
}

/** What follows a time range starts a new segment. */
export function withoutRanges(rows: Rows, ranges: readonly TimeRange[]): Rows {
  if (ranges.length === 0) return rows;
  const kept: { start: number; end: number }[] = [];
  rows.times.forEach((time, row) => {
    if (ranges.some(({ from, to }) => time >= from && time <= to)) return;
    const last = kept.at(-1);
    if (last?.end === row) last.end++;
    else kept.push({ start: row, end: row + 1 });
  });
  return pickRanges(rows, kept);
}

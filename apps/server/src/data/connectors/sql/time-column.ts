import type { TimeRange } from '@prodrome/sdk';
import type { Zone } from '@prodrome/time';
import type { Value } from './database.ts';

/** No zone has moved its clocks by more. */
const LARGEST_SHIFT_MS = 3 * 3_600_000;

/** A stretch of a time column's own values, without its end. */
export interface Stretch {
  readonly from: Value;
  readonly to: Value;
  /** The clocks change in it. It is read whole and in the table's own order, which is all that tells a repeated hour apart. */
  readonly isAtClockChange: boolean;
  /** Call in the order of the rows. */
  timeOf(cell: unknown, series: string): number;
}

/** Says which values of a time column lie in a range. */
export type TimeColumn = (range: TimeRange) => Stretch[];

const toText = (time: number): string => new Date(time).toISOString().slice(0, -1).replace('T', ' ');

function fromText(cell: unknown): number {
  const [date, clock = '00:00:00'] = String(cell).replace(/\+00$/, '').split(' ');
  return Date.parse(`${date}T${clock}Z`);
}

/** Unix time, in the unit that one of the column's values implies: seconds, milli-, micro- or nanoseconds. */
export function unixTimes(example: number): TimeColumn {
  const perSecond = [1n, 10n ** 3n, 10n ** 6n].find((unit) => example < 1e11 * Number(unit)) ?? 10n ** 9n;
  const count = (seconds: number): string => String(BigInt(seconds) * perSecond);
  const timeOf = (cell: unknown): number =>
    /^\d+$/.test(String(cell))
      ? Number((BigInt(String(cell)) * 1000n) / perSecond)
      : Math.round((Number(cell) * 1000) / Number(perSecond));
  // Whole seconds, which every type of number takes. The second before may hold a fraction that rounds up.
  return ({ from, to }) => [
    {
      from: count(Math.floor((from - 1) / 1000)),
      to: count(Math.ceil(to / 1000)),
      isAtClockChange: false,
      timeOf,
    },
  ];
}

/** The first time in the range with another offset than its start. A range of a month or so has at most one. */
function clockChangeIn(zone: Zone, { from, to }: TimeRange): number | undefined {
  if (zone.offsetAt(from) === zone.offsetAt(to)) return undefined;
  let [before, after] = [from, to];
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (zone.offsetAt(middle) === zone.offsetAt(from)) before = middle;
    else after = middle;
  }
  return after;
}

function steady(zone: Zone, from: number, to: number): Stretch[] {
  const offset = zone.offsetAt(from);
  const timeOf = (cell: unknown): number => fromText(cell) - offset;
  return from < to
    ? [{ from: toText(from + offset), to: toText(to + offset), isAtClockChange: false, timeOf }]
    : [];
}

/** A row of the repeated hour belongs to its second pass if its series has already been that far. */
function changing(zone: Zone, from: number, to: number): Stretch {
  const reached = new Map<string, number>();
  const timeOf = (cell: unknown, series: string): number => {
    const wall = fromText(cell);
    const passes = zone.timesAt(wall);
    if (passes.length < 2) return zone.fromWall(wall);
    if (wall <= (reached.get(series) ?? -Infinity)) return passes[1];
    reached.set(series, wall);
    return passes[0];
  };
  return { from: toText(zone.toWall(from)), to: toText(zone.toWall(to)), isAtClockChange: true, timeOf };
}

/** Readings of a zone's clocks. */
export function wallTimes(zone: Zone): TimeColumn {
  return ({ from, to }) => {
    const change = clockChangeIn(zone, { from: from - LARGEST_SHIFT_MS, to: to + LARGEST_SHIFT_MS });
    if (change === undefined) return steady(zone, from, to);
    const shiftMs = Math.abs(zone.offsetAt(change) - zone.offsetAt(change - 1));
    const [start, end] = [change - shiftMs, change + shiftMs];
    return [
      ...steady(zone, from, Math.min(to, start)),
      ...(from < end && to > start ? [changing(zone, start, end)] : []),
      ...steady(zone, Math.max(from, end), to),
    ];
  };
}

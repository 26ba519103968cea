import type { TagReport } from '@prodrome/engine';
import { HOUR_MS, type TimeRange } from '@prodrome/sdk';

/** People remember running by the shift, so rows that lie closer than one belong together. */
const SHIFT_MS = 8 * HOUR_MS;
const FEWEST_ROWS_APART = 60;
/** Nobody answers more questions than this with care. The shortest pauses give way. */
const MOST_PERIODS = 12;
/** Readings this near an end of the trained range, as a share of it, are rare in training too. */
const EDGE = 0.15;
/** A departure is worth naming once it holds for this share of the rows. */
const LEAST_SHARE = 0.25;
const MOST_NAMED = 2;

interface Row {
  readonly time: number;
  readonly values: readonly number[];
}

export interface Period extends TimeRange {
  /** Positions among the proposed rows. */
  readonly rows: number[];
}

/** Cuts rows that are in time order at their long pauses. It rests on the times alone, so a period keeps its place. */
export function periodsOf(rows: readonly Pick<Row, 'time'>[], intervalMs: number): Period[] {
  const pauseBefore = (row: number): number => rows[row].time - rows[row - 1].time;
  const starts = [...rows.keys()]
    .filter((row) => row > 0 && pauseBefore(row) > Math.max(SHIFT_MS, FEWEST_ROWS_APART * intervalMs))
    .sort((a, b) => pauseBefore(b) - pauseBefore(a))
    .slice(0, MOST_PERIODS - 1);
  const periods: { from: number; to: number; rows: number[] }[] = [];
  rows.forEach(({ time }, row) => {
    if (row === 0 || starts.includes(row)) periods.push({ from: time, to: time, rows: [] });
    const period = periods[periods.length - 1];
    period.to = time;
    period.rows.push(row);
  });
  return periods;
}

/** One of the rows' columns. */
export interface Column extends Pick<TagReport, 'tag' | 'role' | 'min' | 'max'> {
  readonly label: string;
  readonly unit: string;
}

export interface Move {
  readonly tag: string;
  readonly direction: 'high' | 'low';
}

export interface Departure extends Move, Pick<Column, 'label' | 'unit'> {
  readonly low: number;
  readonly high: number;
  readonly trainedLow: number;
  readonly trainedHigh: number;
}

/**
 * What is new in the rows, weightiest first: the tags that lie past an end of their trained range, or else near one. Only context
 * tags count where there are any, since the others follow them. An incident has said what `moved`, in range or not.
 */
export function departuresIn(
  rows: readonly Row[],
  columns: readonly Column[],
  moved?: readonly Move[],
): Departure[] {
  const hasContext = columns.some(({ role }) => role === 'context');
  const found = columns.flatMap(({ tag, label, unit, role, min, max }, column) => {
    if (min === null || max === null || (!moved && hasContext && role !== 'context')) return [];
    return (['low', 'high'] as const).flatMap((direction) => {
      const rank = moved?.findIndex((move) => move.tag === tag && move.direction === direction) ?? 0;
      const reach = (value: number): number =>
        EDGE + (direction === 'low' ? min - value : value - max) / (max - min || 1);
      const readings = rows.map(({ values }) => values[column]).filter((value) => moved || reach(value) > 0);
      if (rank < 0 || readings.length < Math.max(1, LEAST_SHARE * rows.length)) return [];
      const [low, high] = [Math.min(...readings), Math.max(...readings)];
      const departure = { tag, label, unit, direction, low, high, trainedLow: min, trainedHigh: max };
      return [{ departure, weight: moved ? -rank : readings.reduce((sum, value) => sum + reach(value), 0) }];
    });
  });
  const beyond = found.filter(
    ({ departure: { low, high, trainedLow, trainedHigh } }) => low < trainedLow || high > trainedHigh,
  );
  return (beyond.length > 0 ? beyond : found)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_NAMED)
    .map(({ departure }) => departure);
}

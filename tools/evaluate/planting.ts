import { findIncidents, mergeTagAlarms, scoreRows, type Incident, type TrainedModel } from '@prodrome/engine';
import { DAY_MS, sliceRows, type Detector, type Rows } from '@prodrome/sdk';

const RAMP_MS = 14 * DAY_MS;
const WINDOW_MS = 21 * DAY_MS;
/** Where in the history each tag's faults begin. Each further tag's begin a little later. */
const SHARES = [0.15, 0.45, 0.75];
const STAGGER = 0.02;

export interface Planting {
  readonly tag: string;
  readonly size: number;
  readonly row: number;
}

export const plantingsOf = (
  { count }: Rows,
  sizes: Readonly<Record<string, number>>,
  scale: number,
): Planting[] =>
  Object.entries(sizes).flatMap(([tag, size], index) =>
    SHARES.map((share) => ({ tag, size: scale * size, row: Math.trunc(count * (share + STAGGER * index)) })),
  );

/** The rows of a fault's window, with it ramped in. A tag that is logged in whole numbers stays so. */
function planted(rows: Rows, { tag, size, row }: Planting): Rows {
  const [column, width, start] = [rows.tags.indexOf(tag), rows.tags.length, rows.times[row]];
  const isWhole = rows.times.every((_, at) => !(Math.abs(rows.values[at * width + column] % 1) > 0));
  const part = sliceRows(rows, row, rows.times.findLastIndex((time) => time <= start + WINDOW_MS) + 1);
  const values = part.values.slice();
  part.times.forEach((time, at) => {
    const added = size * Math.min(1, (time - start) / RAMP_MS);
    values[at * width + column] += isWhole ? Math.round(added) : added;
  });
  return { ...part, values };
}

function firstCall(incidents: readonly Incident[], { tag, size }: Planting, from: number): number {
  const isCall = ({ start, contributions: [first] }: Incident): boolean =>
    first.tag === tag &&
    first.direction === (size > 0 ? 'high' : 'low') &&
    start >= from &&
    start <= from + WINDOW_MS;
  return Math.min(...incidents.filter(isCall).map(({ start }) => start));
}

export interface FieldResult {
  /** The incidents of the untouched history. */
  readonly calls: readonly Incident[];
  /** For each planting, the days until it was caught, or NaN. */
  readonly days: readonly number[];
}

/** A fault is caught when its tag leads an incident in its window, earlier than in the untouched history. */
export function tryPlantings(
  detector: Detector,
  model: TrainedModel,
  rows: Rows,
  plantings: readonly Planting[],
): FieldResult {
  let done = { row: 0, scored: scoreRows(detector, model, sliceRows(rows, 0, 0)) };
  let alarms = done.scored.tagAlarms;
  const scoreUpTo = (row: number): void => {
    done = { row, scored: scoreRows(detector, model, sliceRows(rows, done.row, row), done.scored.state) };
    alarms = mergeTagAlarms(alarms, done.scored.tagAlarms);
  };
  const called = new Map<Planting, number>();
  for (const planting of plantings.toSorted((a, b) => a.row - b.row)) {
    scoreUpTo(planting.row);
    const { tagAlarms } = scoreRows(detector, model, planted(rows, planting), done.scored.state);
    const { incidents } = findIncidents(model, mergeTagAlarms(alarms, tagAlarms));
    called.set(planting, firstCall(incidents, planting, rows.times[planting.row]));
  }
  scoreUpTo(rows.count);
  const calls = findIncidents(model, alarms).incidents;
  const days = plantings.map((planting) => {
    const [time, from] = [called.get(planting) ?? Infinity, rows.times[planting.row]];
    return time < firstCall(calls, planting, from) ? (time - from) / DAY_MS : NaN;
  });
  return { calls, days };
}

import { gatherRows } from '@prodrome/numerics';
import {
  pickTags,
  type Detector,
  type MemoryCandidate,
  type MemoryRows,
  type Rows,
  type TimeRange,
} from '@prodrome/sdk';
import { callDetector, detectorError } from '../detector-calls.ts';
import type { ScoringModel, TrainedModel } from '../model.ts';
import { scoreRows, type ScoredRows } from '../score/score-rows.ts';
import { usableRows } from '../score/usable-rows.ts';
import { createChild } from './child.ts';

/** From the first time up to and including the second. Null means that it has not ended. */
export type OpenTimeRange = Pick<TimeRange, 'from'> & Pick<TimeRange<number | null>, 'to'>;

export const isWithin = (ranges: readonly OpenTimeRange[], time: number): boolean =>
  ranges.some(({ from, to }) => time >= from && time <= (to ?? Infinity));

/** The recent rows, as given and as the detector sees them. */
export interface Recent {
  readonly raw: Rows;
  readonly rows: Rows;
  /** Each of `rows`' position in `raw`. */
  readonly sources: Int32Array;
  /** Marks the rows in a barred range. */
  readonly barred: Uint8Array;
  /** Marks those too, and rows that have an estimated value or are in the memory already. */
  readonly unlearnable: Uint8Array;
  /** What the detector keeps with a learned row. */
  extrasOf(row: number): number[];
}

function readExtras(detector: Detector, model: ScoringModel, rows: Rows): Recent['extrasOf'] {
  const extras = callDetector(detector, 'memory.extras', () => detector.memory?.extras?.(model.fitted, rows));
  if (!extras || rows.count === 0) return () => [];
  const size = extras.length / rows.count;
  if (!Number.isInteger(size) || !extras.every(Number.isFinite)) {
    throw detectorError(
      detector,
      'did not return the same count of finite numbers for each row from memory.extras.',
    );
  }
  return (row) => [...extras.subarray(row * size, (row + 1) * size)];
}

export function readRecent(
  detector: Detector,
  model: ScoringModel,
  memory: MemoryRows,
  given: Rows,
  ranges: readonly OpenTimeRange[],
): Recent {
  const raw = pickTags(given, model.tags);
  const { rows, sources } = usableRows(model, raw);
  const width = rows.tags.length;
  const barred = Uint8Array.from(rows.times, (time) => (isWithin(ranges, time) ? 1 : 0));
  const seen = new Set(memory.times);
  const unlearnable = barred.map((isBarred, row) => {
    const isRepeat = seen.has(rows.times[row]);
    seen.add(rows.times[row]);
    return isBarred || isRepeat || rows.filled.subarray(row * width, (row + 1) * width).includes(1) ? 1 : 0;
  });
  return { raw, rows, sources, barred, unlearnable, extrasOf: readExtras(detector, model, rows) };
}

export interface Trial {
  readonly model: TrainedModel;
  readonly scored: ScoredRows;
}

/** Scores the recent rows as if the candidates had been accepted. */
export function tryCandidates(
  detector: Detector,
  parent: TrainedModel,
  recent: Recent,
  candidates: readonly MemoryCandidate[],
): Trial {
  const { values, times, tags } = recent.rows;
  const picked = candidates.map(({ row }) => row);
  const add = {
    count: picked.length,
    values: gatherRows(values, tags.length, picked),
    times: gatherRows(times, 1, picked),
  };
  const drop = candidates.flatMap(({ replaces }) => (replaces ? [replaces.row] : []));
  const extras = Float64Array.from(picked.flatMap(recent.extrasOf));
  const model = picked.length > 0 ? createChild(detector, parent, { add, drop, extras }) : parent;
  return { model, scored: scoreRows(detector, model, recent.raw, undefined, { explain: false }) };
}

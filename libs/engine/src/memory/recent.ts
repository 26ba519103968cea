import { gatherRows } from '@prodrome/numerics';
import { pickTags, type Detector, type MemoryCandidate, type MemoryRows, type Rows } from '@prodrome/sdk';
import type { ScoringModel, TrainedModel } from '../model.ts';
import { scoreRows, type ScoredRows } from '../score/score-rows.ts';
import { usableRows } from '../score/usable-rows.ts';
import { createChild } from './child.ts';

/** From the first time up to and including the second. Null means that it has not ended. */
export interface TimeRange {
  readonly from: number;
  readonly to: number | null;
}

export const isWithin = (ranges: readonly TimeRange[], time: number): boolean =>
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
}

export function readRecent(
  model: ScoringModel,
  memory: MemoryRows,
  given: Rows,
  ranges: readonly TimeRange[],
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
  return { raw, rows, sources, barred, unlearnable };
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
  const model = picked.length > 0 ? createChild(detector, parent, { add, drop }) : parent;
  return { model, scored: scoreRows(detector, model, recent.raw, undefined, { explain: false }) };
}

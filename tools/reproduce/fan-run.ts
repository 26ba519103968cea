import {
  ROW_STATUSES,
  type ScoredRows,
  type TrainedModel,
  applyMemoryUpdate,
  proposeMemoryUpdate,
  scoreRows,
} from '@prodrome/engine';
import { type Rows, sliceRows } from '@prodrome/sdk';
import { type FanExample, type FanOptions, fanExample } from '@prodrome/simulator';
import { detectorOf } from './figure.ts';

export const ROWS_AN_HOUR = 6;

export interface FanRun {
  /** One for each healthy row. */
  readonly healthy: readonly { readonly alarm: boolean; readonly isWatched: boolean }[];
  /** Rows from the start of the drift to the first alarm that it causes and that blames the bearing; or all of them. */
  readonly delay: number;
  /** The same for an alarm that has by then held for an hour. */
  readonly heldDelay: number;
  readonly learned: number;
  readonly learnedFaulty: number;
}

/** An update is sought after every `every` rows, among the last `lookBack`. */
export interface Cadence {
  readonly every: number;
  readonly lookBack: number;
}

export interface Fan extends FanExample {
  /** The test rows without the drift, which tell a caught fault from a lucky false alarm. */
  readonly twin: Rows;
}

export function fanWithTwin(options: FanOptions): Fan {
  return { ...fanExample(options), twin: fanExample({ ...options, driftPerRow: 0 }).test };
}

export const mset = detectorOf('mset');

/** Scores the test rows as a plant would meet them. Nobody reviews: every proposed row is accepted. */
export function runFan(
  { test, twin, faultStart, faultTag }: Fan,
  approved: TrainedModel,
  cadence?: Cadence,
): FanRun {
  const { every, lookBack } = cadence ?? { every: test.count, lookBack: 0 };
  const healthy: { alarm: boolean; isWatched: boolean }[] = [];
  const learnedTimes: number[] = [];
  let firstRow = Infinity;
  let held = 0;
  const finish = (row: number): FanRun => ({
    healthy,
    delay: Math.min(firstRow, row) - faultStart,
    heldDelay: row - faultStart,
    learned: learnedTimes.length,
    learnedFaulty: learnedTimes.filter((time) => time >= test.times[faultStart]).length,
  });

  let model = approved;
  let scored: ScoredRows | undefined;
  let twinScored: ScoredRows | undefined;
  for (let start = 0; start < test.count; start += every) {
    const next = (rows: Rows, last?: ScoredRows): ScoredRows =>
      scoreRows(mset, model, sliceRows(rows, start, start + every), last?.state, { explain: false });
    scored = next(test, scored);
    twinScored = start + every > faultStart ? next(twin, twinScored) : scored;
    for (let at = 0; at < scored.count; at++) {
      const alarm = scored.alarm[at] === 1;
      held = alarm ? held + 1 : 0;
      if (start + at < faultStart) {
        healthy.push({ alarm, isWatched: ROW_STATUSES[scored.status[at]] !== 'outside-range' });
      } else if (alarm && !twinScored.alarm[at] && model.tags[scored.topTag[at]] === faultTag) {
        firstRow = Math.min(firstRow, start + at);
        if (held >= ROWS_AN_HOUR) return finish(start + at);
      }
    }
    if (!cadence) continue;
    const rows = sliceRows(test, Math.max(0, start + every - lookBack), start + every);
    const { candidates } = proposeMemoryUpdate(mset, model, { rows, approved });
    if (candidates.length > 0) model = applyMemoryUpdate(mset, model, candidates);
    learnedTimes.push(...candidates.map(({ time }) => time));
  }
  return finish(test.count);
}

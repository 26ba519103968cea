import type { Detector, Rows, ScoreResult } from '@prodrome/sdk';
import { checkedScore } from '../detector-calls.ts';
import type { ScoringModel } from '../model.ts';
import { selectRows, type Continuity } from '../prepare/gaps.ts';
import { fillFromPeers } from '../prepare/peers.ts';
import { newRoundingState, readRounding, type RoundingState } from '../prepare/resolution.ts';
import { scaleSelection } from '../prepare/scaling.ts';
import { canAlarm, isOut, ROW } from '../results.ts';
import type { Screened } from './screen.ts';

export interface DetectState extends Continuity {
  detector: unknown;
  /** The last row was outside the trained range. */
  wasOutside: boolean;
  rounding?: RoundingState;
}

export const newDetectState = (): DetectState => ({
  skipped: Infinity,
  detector: undefined,
  wasOutside: false,
});

export interface DetectorInput {
  /** Z-scored, with an estimate in place of each value that is out. */
  readonly rows: Rows & { readonly filled: Uint8Array };
  /** Each row's position in the given rows. */
  readonly sources: Int32Array;
}

export function toDetectorInput(
  model: ScoringModel,
  rows: Rows,
  screened: Screened,
  state: DetectState,
): DetectorInput {
  const { status, tagStatus, starts } = screened;
  const { columns } = model.scaling;
  const keep = status.map((value) => (canAlarm(value, true) ? 1 : 0));
  const breaks = starts.map((start, row) =>
    start || status[row] === ROW.stopped || status[row] === ROW.settling ? 1 : 0,
  );
  for (let row = 0; row < rows.count && !model.judgesTags; row++) {
    // What the score gathered outside the trained range is no evidence of a fault.
    if (state.wasOutside && status[row] !== ROW['outside-range']) breaks[row] = 1;
    state.wasOutside = status[row] === ROW['outside-range'];
  }
  const selection = selectRows(keep, breaks, state);
  const { sources } = selection;
  const filled = new Uint8Array(sources.length * columns.length);
  for (let row = 0; row < sources.length; row++) {
    for (let column = 0; column < columns.length; column++) {
      if (isOut(tagStatus[sources[row] * rows.tags.length + columns[column]]))
        filled[row * columns.length + column] = 1;
    }
  }
  const rounding = model.judgesTags
    ? readRounding(model, rows.values, sources, (state.rounding ??= newRoundingState(columns.length)))
    : undefined;
  const scaled = { ...scaleSelection(model.scaling, rows, selection), filled, ...(rounding && { rounding }) };
  fillFromPeers(model.peers, scaled, filled);
  return { rows: scaled, sources };
}

export function runDetector(
  detector: Detector,
  model: ScoringModel,
  rows: Rows,
  state: DetectState,
): ScoreResult<unknown> {
  const result = checkedScore(detector, model.fitted, rows, state.detector);
  state.detector = result.state;
  return result;
}

import type { Detector, Rows, ScoreResult } from '@prodrome/sdk';
import { checkedScore } from '../detector-calls.ts';
import type { ScoringModel } from '../model.ts';
import { selectRows, type Continuity } from '../prepare/gaps.ts';
import { fillFromPeers } from '../prepare/peers.ts';
import { scaleSelection } from '../prepare/scaling.ts';
import { ROW, TAG } from '../results.ts';
import { isOut, type Screened } from './screen.ts';

export interface DetectState extends Continuity {
  detector: unknown;
  /** Whether the last row scored was outside the trained range, and which of the detector's columns were stuck. */
  wasOutside: boolean;
  readonly wasStuck: Uint8Array;
}

export const newDetectState = ({ scaling }: ScoringModel): DetectState => ({
  skipped: Infinity,
  detector: undefined,
  wasOutside: false,
  wasStuck: new Uint8Array(scaling.columns.length),
});

export interface DetectorInput {
  /** Z-scored, with an estimate in place of each value that is out. */
  readonly rows: Rows & { readonly filled: Uint8Array };
  /** Each row's position in the given rows. */
  readonly sources: Int32Array;
  /**
   * Rows at which the score forgets its past: what was gathered outside the trained range, or from a tag that
   * has now proved stuck, is no evidence of a fault.
   */
  readonly forgets: Uint8Array;
}

export function toDetectorInput(
  model: ScoringModel,
  rows: Rows,
  screened: Screened,
  state: DetectState,
): DetectorInput {
  const { status, tagStatus, starts } = screened;
  const { columns } = model.scaling;
  const keep = status.map((value) =>
    value === ROW.ok || value === ROW.degraded || value === ROW['outside-range'] ? 1 : 0,
  );
  const breaks = starts.map((start, row) =>
    start || status[row] === ROW.stopped || status[row] === ROW.settling ? 1 : 0,
  );
  const selection = selectRows(keep, breaks, state);
  const { sources } = selection;
  const filled = new Uint8Array(sources.length * columns.length);
  const forgets = new Uint8Array(sources.length);
  for (let row = 0; row < sources.length; row++) {
    const isOutside = status[sources[row]] === ROW['outside-range'];
    if (state.wasOutside && !isOutside) forgets[row] = 1;
    state.wasOutside = isOutside;
    for (let column = 0; column < columns.length; column++) {
      const found = tagStatus[sources[row] * rows.tags.length + columns[column]];
      if (isOut(found)) filled[row * columns.length + column] = 1;
      state.wasStuck[column] = found === TAG.stuck ? 1 : 0;
    }
  }
  const scaled = { ...scaleSelection(model.scaling, rows, selection), filled };
  fillFromPeers(model.peers, scaled, filled);
  return { rows: scaled, sources, forgets };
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

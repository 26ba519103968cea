import { gatherRows } from '@prodrome/numerics';
import type { Detector, Rows, ScoreResult } from '@prodrome/sdk';
import { checkedScore, contributionsOf } from '../detector-calls.ts';
import type { ScoringModel } from '../model.ts';
import { fillFromPeers } from '../prepare/peers.ts';
import { addEvidence, type SensorEvidence } from './sensor-check.ts';

export interface AlarmRow {
  /** Its position in the given rows, and in the detector's input. */
  readonly row: number;
  readonly scored: number;
  readonly evidence: SensorEvidence;
  /** The first row of its evidence. */
  readonly isFirst: boolean;
}

export interface FirstLook {
  readonly input: Rows & { readonly filled: Uint8Array };
  readonly result: ScoreResult<unknown>;
  readonly alarmRows: readonly AlarmRow[];
}

/** The rows in alarm as they score without their leading tag. A detector that judges tags gives only a statistic. */
export interface SecondLook extends ScoreResult<unknown> {
  readonly alarmRows: readonly AlarmRow[];
}

function scoreWithoutLeader(
  detector: Detector,
  model: ScoringModel,
  { input, alarmRows }: FirstLook,
  state: unknown,
): ScoreResult<unknown> {
  const { tags } = input;
  const width = tags.length;
  const positions = alarmRows.map(({ scored }) => scored);
  const filled = new Uint8Array(positions.length * width);
  alarmRows.forEach(({ scored, evidence }, row) => {
    filled.set(input.filled.subarray(scored * width, (scored + 1) * width), row * width);
    if (evidence.column >= 0) filled[row * width + evidence.column] = 1;
  });
  const rows = {
    tags,
    count: positions.length,
    values: gatherRows(input.values, width, positions),
    times: Float64Array.from(positions, (scored) => input.times[scored]),
    segmentStarts: alarmRows.flatMap(({ isFirst }, row) => (isFirst ? [row] : [])),
    filled,
  };
  fillFromPeers(model.peers, rows, filled);
  const result = checkedScore(detector, model.fitted, rows, state);
  const contributions = contributionsOf(result, rows).map((part, cell) => (filled[cell] ? 0 : part));
  return { ...result, contributions };
}

function worstOtherTag({ input, alarmRows }: FirstLook, tagScores: Float64Array): ScoreResult<unknown> {
  const width = input.tags.length;
  const statistic = Float64Array.from(alarmRows, ({ scored, evidence }) => {
    let worst = 0;
    for (let column = 0; column < width; column++)
      if (column !== evidence.column) worst = Math.max(worst, Math.abs(tagScores[scored * width + column]));
    return worst;
  });
  return { statistic, expected: new Float64Array(), state: undefined };
}

/** Looks past the leading tag of each row in alarm, and adds what remains to the evidence of a sensor fault. */
export function takeSecondLook(
  detector: Detector,
  model: ScoringModel,
  first: FirstLook,
  state: unknown,
): SecondLook {
  const { alarmRows, result } = first;
  const second = result.tagScores
    ? worstOtherTag(first, result.tagScores)
    : scoreWithoutLeader(detector, model, first, state);
  alarmRows.forEach(({ scored, evidence }, row) =>
    addEvidence(evidence, result.statistic[scored], second.statistic[row]),
  );
  return { ...second, alarmRows };
}

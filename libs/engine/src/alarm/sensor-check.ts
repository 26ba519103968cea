import { gatherRows } from '@prodrome/numerics';
import type { Detector, Rows } from '@prodrome/sdk';
import { checkedScore } from '../detector-calls.ts';
import type { ScoringModel } from '../model.ts';
import { fillFromPeers } from '../prepare/peers.ts';

/** For a sensor fault, leaving the tag out must remove all but this share of the score's excess. */
const REMAINING_SHARE = 0.35;

/** Evidence fades over this many rows, so a fault that starts in one tag and spreads is judged as it is now. */
const MEMORY_ROWS = 100;

/** Fading sums over the rows in alarm since `column` took the lead. */
export interface SensorEvidence {
  readonly column: number;
  rows: number;
  /** The statistic with the leading tag, and with an estimate in its place. */
  with: number;
  without: number;
}

export const newEvidence = (column: number): SensorEvidence => ({ column, rows: 0, with: 0, without: 0 });

export interface AlarmRow {
  /** Its position in the detector's input. */
  readonly scored: number;

  readonly evidence: SensorEvidence;
  /** The first row of its evidence. */
  readonly isFirst: boolean;
}

/**
 * Scores the rows in alarm a second time without their leading tag, and adds to their evidence.
 * Returns the detector's state for that second stream.
 */
export function checkSensors(
  detector: Detector,
  model: ScoringModel,
  input: Required<Rows>,
  statistic: Float64Array,
  alarmRows: readonly AlarmRow[],
  state: unknown,
): unknown {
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
  alarmRows.forEach(({ scored, evidence }, row) => {
    const kept = 1 - 1 / MEMORY_ROWS;
    evidence.rows = kept * evidence.rows + 1;
    evidence.with = kept * evidence.with + statistic[scored];
    evidence.without = kept * evidence.without + result.statistic[row];
  });
  return result.state;
}

export function looksLikeSensor(
  { usualScore, scaling, limitRaises, limit }: ScoringModel,
  evidence: SensorEvidence,
  out: Uint8Array,
): boolean {
  const { column, rows } = evidence;
  // It takes two others to agree with each other.
  if (rows === 0 || column < 0 || scaling.columns.length - out.filter(Boolean).length < 3) return false;
  const remaining = evidence.without / rows - limitRaises[column] - usualScore;
  // One healthy row may reach the limit, but the mean of many stays well under it.
  const healthy = ((limit - usualScore) * (1 + 1 / Math.sqrt(rows))) / 2;
  return remaining <= Math.min(healthy, REMAINING_SHARE * (evidence.with / rows - usualScore));
}

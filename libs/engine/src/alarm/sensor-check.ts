import type { ScoringModel } from '../model.ts';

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

export function addEvidence(evidence: SensorEvidence, statistic: number, without: number): void {
  const kept = 1 - 1 / MEMORY_ROWS;
  evidence.rows = kept * evidence.rows + 1;
  evidence.with = kept * evidence.with + statistic;
  evidence.without = kept * evidence.without + without;
}

export function looksLikeSensor(
  { usualScore, scaling, limitRaises, limit }: ScoringModel,
  evidence: SensorEvidence,
  tagsOut: number,
): boolean {
  const { column, rows } = evidence;
  // It takes two others to agree with each other.
  if (rows === 0 || column < 0 || scaling.columns.length - tagsOut < 3) return false;
  const remaining = evidence.without / rows - limitRaises[column] - usualScore;
  // One healthy row may reach the limit, but the mean of many stays well under it.
  const healthy = ((limit - usualScore) * (1 + 1 / Math.sqrt(rows))) / 2;
  return remaining <= Math.min(healthy, REMAINING_SHARE * (evidence.with / rows - usualScore));
}

import { InputError, segmentRanges, type RowRange, type Rows } from '@prodrome/sdk';
import { tagColumn } from '../common/tag-column.ts';
import type { TsnsLofParams } from './params.ts';

export type PhaseRule =
  | { readonly kind: 'segment' }
  | { readonly kind: 'period'; readonly periodMs: number }
  | { readonly kind: 'tag'; readonly column: number };

export interface PhaseState {
  /** When the current segment began. */
  readonly startedAt: number;
}

export function phaseRule(
  { phase, periodMs, phaseTag = '' }: TsnsLofParams,
  tags: readonly string[],
): PhaseRule {
  if (phase === 'tag') return { kind: phase, column: tagColumn(tags, phaseTag, 'phaseTag') };
  return phase === 'period' ? { kind: phase, periodMs } : { kind: phase };
}

export function phasesOf(
  rule: PhaseRule,
  rows: Rows,
  state?: PhaseState,
): { phases: Float64Array; state?: PhaseState } {
  if (rule.kind === 'period') {
    return { phases: rows.times.map((time) => time - rule.periodMs * Math.floor(time / rule.periodMs)) };
  }
  if (rule.kind === 'tag')
    return { phases: rows.times.map((_, row) => rows.values[row * rows.tags.length + rule.column]) };
  const starts = new Set(rows.segmentStarts);
  let startedAt = state?.startedAt;
  const phases = rows.times.map((time, row) => {
    if (startedAt === undefined || starts.has(row)) startedAt = time;
    return time - startedAt;
  });
  return { phases, state: startedAt === undefined ? undefined : { startedAt } };
}

/** A run ends with its segment, or where the phase falls back by over half of its whole range. */
export function findRuns(rows: Rows, phases: Float64Array): RowRange[] {
  const range = phases.reduce((a, b) => Math.max(a, b)) - phases.reduce((a, b) => Math.min(a, b));
  const starts = new Set(rows.segmentStarts);
  const segmentStarts = [...phases.keys()].filter(
    (row) => starts.has(row) || phases[row - 1] - phases[row] > range / 2,
  );
  const runs = segmentRanges({ count: rows.count, segmentStarts });
  if (range > 0 && runs.some(({ start, end }) => end - start > 1)) return runs;
  throw new InputError(
    'The phase never advances in the training rows. Choose a period of many rows, or a phase tag that rises through each run.',
  );
}

import {
  InputError,
  pickRanges,
  segmentRanges,
  sliceRows,
  type Detector,
  type FitContext,
  type HeldOutBlock,
  type RowRange,
  type Rows,
  type Scores,
} from '@prodrome/sdk';
import { callDetector, checkedScore, checkScores, contributionsOf } from '../detector-calls.ts';

const FOLDS = 5;
/** The share of all rows that is also barred on each side of a fold, as near copies of its edge. */
const GUARD_SHARE = 0.02;

export interface Fit {
  readonly detector: Detector;
  readonly params: unknown;
  readonly rows: Rows;
  readonly context: FitContext;
}

export const fitRows = ({ detector, params, context }: Fit, rows: Rows): unknown =>
  callDetector(detector, 'fit', () => detector.fit(rows, params, context));

export const rowsNeeded = ({ detector, params, rows }: Fit): number =>
  callDetector(detector, 'minRows', () => detector.minRows(params, rows.tags.length));

export function partOf(context: FitContext, from: number, to: number): FitContext {
  return { ...context, progress: (fraction) => context.progress(from + fraction * (to - from)) };
}

export function withoutRange(rows: Rows, { start, end }: RowRange): Rows {
  const kept = [
    { start: 0, end: start },
    { start: end, end: rows.count },
  ];
  return pickRanges(
    rows,
    kept.filter((range) => range.end > range.start),
  );
}

/** A stretch with its guard, which stops at a segment's edge. */
function guardedBlock(rows: Rows, start: number, end: number): HeldOutBlock {
  const guard = Math.floor(GUARD_SHARE * rows.count);
  const segmentStart = rows.segmentStarts.findLast((row) => row <= start) ?? 0;
  const segmentEnd = rows.segmentStarts.find((row) => row >= end) ?? rows.count;
  return {
    start,
    end,
    barred: { start: Math.max(segmentStart, start - guard), end: Math.min(segmentEnd, end + guard) },
  };
}

function segmentBlocks(rows: Rows): HeldOutBlock[] {
  const segments = segmentRanges(rows);
  const groups = Math.min(segments.length, 2 * FOLDS);
  return Array.from({ length: groups }, (_, group) => {
    const { start } = segments[Math.floor((group * segments.length) / groups)];
    const { end } = segments[Math.floor(((group + 1) * segments.length) / groups) - 1];
    return { start, end, barred: { start, end } };
  });
}

export function chooseBlocks(fit: Fit): HeldOutBlock[] {
  const { detector, rows } = fit;
  const needed = rowsNeeded(fit);
  const leaveEnough = (blocks: HeldOutBlock[]): boolean =>
    blocks.every(({ barred }) => rows.count - (barred.end - barred.start) >= needed);
  if (detector.manifest.capabilities.holdOutSegments && rows.segmentStarts.length > 1) {
    const blocks = segmentBlocks(rows);
    if (leaveEnough(blocks)) return blocks;
  }
  const edge = (fold: number): number => Math.floor((fold * rows.count) / FOLDS);
  const blocks = Array.from({ length: FOLDS }, (_, fold) => guardedBlock(rows, edge(fold), edge(fold + 1)));
  const total = Math.max(2 * FOLDS, Math.ceil((needed + 1) / (1 - 1 / FOLDS - 2 * GUARD_SHARE)));
  if (rows.count >= 2 * FOLDS && leaveEnough(blocks)) return blocks;
  throw new InputError(
    `Detector "${detector.manifest.id}" needs ${total} training rows for ${rows.tags.length} tags, and ${rows.count} are usable. Choose a longer healthy range.`,
  );
}

/** Scores a block with a fit that has not seen it. */
function scoreBlock(fit: Fit, block: HeldOutBlock): Required<Scores> {
  const { detector, rows } = fit;
  const fitted = fitRows(fit, withoutRange(rows, block.barred));
  // A detector with history starts where the segment does, so that it reaches the block as it would live.
  const from = detector.manifest.capabilities.usesHistory
    ? (rows.segmentStarts.findLast((row) => row <= block.start) ?? 0)
    : block.start;
  const scored = pickRanges(rows, [{ start: from, end: block.end }]);
  const scores = checkedScore(detector, fitted, scored);
  const lead = block.start - from;
  const statistic = scores.statistic
    .slice(lead)
    .map((value, row) => (scores.outsideTraining?.[lead + row] ? NaN : value));
  const rest = {
    statistic,
    expected: scores.expected.slice(lead * rows.tags.length),
    contributions: scores.contributions?.slice(lead * rows.tags.length),
  };
  return { ...rest, contributions: contributionsOf(rest, sliceRows(rows, block.start, block.end)) };
}

/** Each training row's score with its stretch of time left out. NaN where there is none. */
function heldOutScores(fit: Fit, fitted: unknown, blocks: readonly HeldOutBlock[]): Scores {
  const { detector, rows } = fit;
  const context: FitContext = { ...fit.context, notice: () => undefined };
  if (detector.heldOut) {
    const scores = callDetector(detector, 'heldOut', () =>
      detector.heldOut?.(fitted, rows, blocks, context),
    ) as Scores;
    checkScores(detector, 'heldOut', scores, rows, true);
    return scores;
  }
  const statistic = new Float64Array(rows.count).fill(NaN);
  const expected = new Float64Array(rows.values.length);
  const contributions = new Float64Array(rows.values.length);
  blocks.forEach((block, index) => {
    const scores = scoreBlock(
      { ...fit, context: partOf(context, index / blocks.length, (index + 1) / blocks.length) },
      block,
    );
    statistic.set(scores.statistic, block.start);
    expected.set(scores.expected, block.start * rows.tags.length);
    contributions.set(scores.contributions, block.start * rows.tags.length);
  });
  return { statistic, expected, contributions };
}

function inSampleScores({ detector, rows, context }: Fit, fitted: unknown): Scores {
  if (!detector.inSample) return checkedScore(detector, fitted, rows);
  const scores = callDetector(detector, 'inSample', () =>
    detector.inSample?.(fitted, rows, context),
  ) as Scores;
  checkScores(detector, 'inSample', scores, rows, true);
  return scores;
}

export function trainingScores(fit: Fit, fitted: unknown): Scores {
  return fit.context.calibration === 'held-out'
    ? heldOutScores(fit, fitted, chooseBlocks(fit))
    : inSampleScores(fit, fitted);
}

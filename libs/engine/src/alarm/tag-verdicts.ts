import type { Rows, ScoreResult } from '@prodrome/sdk';
import { incidentRules } from '../incidents/group.ts';
import type { ScoringModel } from '../model.ts';
import { isOut, type ScoreColumns } from '../results.ts';
import type { SecondLook } from './second-look.ts';

const { abs, max } = Math;

/** How far a tag has moved. A verdict is one of these, negative when the tag reads low. */
export const STIRRING = 1;
export const HOLDING = 2;
export const OVER = 3;

/** Shares of the limit at which a tag's own score has begun to move, and keeps an alarm up. */
const STIRRING_SHARE = 0.5;
const HOLDING_SHARE = 0.8;
/** Beside the largest contribution, a smaller share than this is taken for smearing. */
const LEADING_SHARE = 0.5;
/** Residuals are averaged over about ten rows, so that noise alone never takes them out of their band. */
const RESIDUAL_WEIGHT = 0.2;

/** A chunk of rows with all that scoring found in it. */
export interface ScoredChunk {
  readonly rows: Rows;
  readonly columns: ScoreColumns;
  readonly alarm: Uint8Array;
  readonly starts: Uint8Array;
  /** For each row of `result`, its position in `rows`. */
  readonly sources: Int32Array;
  readonly result: ScoreResult<unknown>;
  readonly look: SecondLook;
}

export interface VerdictState {
  /** Each column's average residual, z-scored. */
  readonly residuals: Float64Array;
  /** The smoothed score of the second look, and the rows in a row for which it has been over the limit. */
  rest: number;
  restRows: number;
}

/** One row's verdicts, by the detector's columns. Reused from row to row. */
export interface Verdicts {
  readonly moves: Int8Array;
  readonly scores: Float64Array;
  /** In each tag's unit. */
  readonly expected: Float64Array;
  /** The column that the second look went without, or -1, and the statistic with and without it. */
  leader: number;
  statistic: number;
  without: number;
}

export const newVerdicts = (width: number): Verdicts => ({
  moves: new Int8Array(width),
  scores: new Float64Array(width),
  expected: new Float64Array(width),
  leader: -1,
  statistic: 0,
  without: 0,
});

/** A row's positions in the given rows, the detector's result and, if it is in alarm, the second look. */
export interface Place {
  readonly row: number;
  readonly scored: number;
  readonly looked: number;
}

function fromTagScores(tagScores: Float64Array, limit: number, { moves, scores }: Verdicts): void {
  for (let column = 0; column < moves.length; column++) {
    const share = (scores[column] = abs(tagScores[column])) / limit;
    const move = share > 1 ? OVER : share > HOLDING_SHARE ? HOLDING : share > STIRRING_SHARE ? STIRRING : 0;
    moves[column] = tagScores[column] < 0 ? -move : move;
  }
}

function largest(parts: Float64Array, isCounted: (column: number) => boolean): number {
  let most = 0;
  for (let column = 0; column < parts.length; column++)
    if (isCounted(column)) most = max(most, abs(parts[column]));
  return most;
}

/**
 * For a detector with one score. The leading tag is over while the row is. Any other is judged by the second
 * look, where the leader neither smears onto it nor hides it.
 */
function fromContributions(
  model: ScoringModel,
  { rows, columns, look }: ScoredChunk,
  { row, looked }: Place,
  state: VerdictState,
  verdicts: Verdicts,
): void {
  const { columns: positions, means, deviations } = model.scaling;
  const { moves, scores, expected, leader } = verdicts;
  const { lows, highs } = model.residuals;
  const [offset, width] = [row * rows.tags.length, moves.length];
  const isWatched = (column: number): boolean =>
    model.profiles[positions[column]].role === 'watched' &&
    !isOut(columns.tagStatus[offset + positions[column]]);
  const parts = leader < 0 ? undefined : look.contributions?.subarray(looked * width, (looked + 1) * width);
  const most = parts ? largest(parts, isWatched) : 0;
  if (!parts || look.alarmRows[looked].isFirst) state.rest = model.usualScore;
  if (parts) state.rest += (2 / (model.smoothRows + 1)) * (verdicts.without - state.rest);
  const isRestOver = parts !== undefined && state.rest > columns.limit[row] + model.limitRaises[leader];
  state.restRows = isRestOver ? state.restRows + 1 : 0;
  // A second fault smears too, so once it has stood for a while, only a tag that outranks it is news.
  const least = state.restRows * model.intervalMs > incidentRules(model).spreadMs / 2 ? 1 : LEADING_SHARE;
  for (let column = 0; column < width; column++) {
    moves[column] = scores[column] = 0;
    if (!isWatched(column)) continue;
    const cell = offset + positions[column];
    if (parts && column !== leader)
      expected[column] = means[column] + deviations[column] * look.expected[looked * width + column];
    const now = (rows.values[cell] - expected[column]) / deviations[column];
    const residual = (state.residuals[column] += RESIDUAL_WEIGHT * (now - state.residuals[column]));
    const isOutside = residual < lows[column] || residual > highs[column];
    let move = isOutside ? (parts ? HOLDING : STIRRING) : 0;
    if (parts && column === leader) {
      const top = abs(columns.contributions[offset + columns.topTag[row]]);
      const share = abs(columns.contributions[cell]) / top || 0;
      scores[column] = columns.score[row] * Math.min(1, share);
      if (share >= LEADING_SHARE) move = isOutside && columns.exceeds[row] ? OVER : HOLDING;
    } else if (parts) {
      const share = abs(parts[column]) / most || 0;
      scores[column] = state.rest * share;
      if (isOutside && isRestOver && share >= least) move = OVER;
    }
    moves[column] = residual < 0 ? -move : move;
  }
}

/** Says for each tag of a judged row how far it has moved. Advances the state. */
export function readVerdicts(
  model: ScoringModel,
  chunk: ScoredChunk,
  place: Place,
  state: VerdictState,
  verdicts: Verdicts,
): void {
  const { row, scored, looked } = place;
  const { columns, result, look, rows } = chunk;
  const positions = model.scaling.columns;
  const width = positions.length;
  for (let column = 0; column < width; column++)
    verdicts.expected[column] = columns.expected[row * rows.tags.length + positions[column]];
  verdicts.leader = looked < 0 ? -1 : look.alarmRows[looked].evidence.column;
  verdicts.statistic = result.statistic[scored];
  verdicts.without = looked < 0 ? 0 : look.statistic[looked];
  const own = result.tagScores?.subarray(scored * width, (scored + 1) * width);
  if (own) fromTagScores(own, columns.limit[row], verdicts);
  else fromContributions(model, chunk, place, state, verdicts);
}

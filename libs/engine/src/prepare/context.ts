import { covariance, evenlySpaced, gatherRows } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import { contextKindOf, labelOf, type ContextKind, type TagLabels } from './tag-names.ts';

const MAX_FOUND = 6;
const SAMPLE_ROWS = 10_000;
/** A context tag must explain this share of what the earlier ones leave of some watched tag. */
const LEAST_EXPLAINED = 0.2;
/** One that they explain this well is their twin, and is better watched than trusted. */
const TWIN_SHARE = 0.95;
/** With no name to go by, a tag must hold still like a setpoint, and explain this much of two others. */
const HELD_SHARE = 0.9;
const LEAST_MOVES = 3;
const UNNAMED_EXPLAINED = 0.5;

export interface FoundContext {
  readonly tag: string;
  readonly kind: ContextKind;
  /** The tags that follow it, most closely first. */
  readonly explains: readonly string[];
}

/** A coarse sensor holds still too, but creeps by single steps through many values and back. */
function stepsLikeSetpoint({ values, count, tags }: Rows, column: number): boolean {
  const moves: number[] = [];
  for (let cell = tags.length + column; cell < values.length; cell += tags.length) {
    if (values[cell] !== values[cell - tags.length])
      moves.push(Math.abs(values[cell] - values[cell - tags.length]));
    if (moves.length > (1 - HELD_SHARE) * count) return false;
  }
  // The rows are z-scored, so these moves are a standard deviation or more.
  return moves.filter((move) => move > 1).length >= Math.max(LEAST_MOVES, moves.length / 2);
}

/**
 * The tags that likely set the operating point. Names propose them, and the data must agree: forward selection takes
 * the one that explains most of the other tags, until none adds much. `rows` are complete and z-scored.
 */
export function findContextTags(rows: Rows, labels: TagLabels): FoundContext[] {
  const { tags } = rows;
  const width = tags.length;
  const named = tags.map((tag) => contextKindOf(tag, labelOf(labels, tag)));
  const kinds = named.map(
    (kind, column) => kind ?? (stepsLikeSetpoint(rows, column) ? 'setpoint' : undefined),
  );
  const watched = [...tags.keys()].filter((column) => !kinds[column]);
  let left = covariance(gatherRows(rows.values, width, evenlySpaced(rows.count, SAMPLE_ROWS)), width);
  const at = (a: number, b: number): number => left[a * width + b];
  const found: FoundContext[] = [];
  while (found.length < MAX_FOUND) {
    const [best] = [...tags.keys()]
      .filter((column) => kinds[column] && at(column, column) > 1 - TWIN_SHARE)
      .map((column) => {
        const shares = watched
          .map((other) => ({
            other,
            share: at(column, other) ** 2 / (at(column, column) * at(other, other)) || 0,
          }))
          .sort((a, b) => b.share - a.share);
        const followers = shares.filter(
          ({ share }) => share >= (named[column] ? LEAST_EXPLAINED : UNNAMED_EXPLAINED),
        );
        return { column, followers, total: shares.reduce((sum, { share }) => sum + share, 0) };
      })
      .filter(({ column, followers }) => followers.length >= (named[column] ? 1 : 2))
      .sort((a, b) => b.total - a.total);
    if (!best) break;
    const { column, followers } = best;
    found.push({
      tag: tags[column],
      kind: kinds[column] as ContextKind,
      explains: followers.map(({ other }) => tags[other]),
    });
    left = left.map(
      (value, cell) =>
        value - (at(Math.floor(cell / width), column) * at(column, cell % width)) / at(column, column),
    );
  }
  return found;
}

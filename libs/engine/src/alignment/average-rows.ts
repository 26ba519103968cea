import type { Rows } from '@prodrome/sdk';
import { parseExpression } from '../expression/index.ts';
import type { ScoringModel } from '../model.ts';

/** Rows count as faster than the model's when about two or more of them fall in its interval. */
export const FASTER = 1.9;
/** A tag whose whole range is so few steps is a switch or a mode, and a mean of its values is none of them. */
const FEW_STEPS = 4;

/**
 * The tags whose faster samples are to be averaged onto the model's interval. History is mostly kept as means, which
 * are smoother than any one sample. A model of release 0.1.0 has none, and scores as it did.
 */
export function averagedTags({ tags, profiles, settings, isThinned }: ScoringModel): string[] {
  if (isThinned) return [];
  const { condition } = settings.running;
  const switches = condition.includes('=') ? parseExpression(condition, { condition: true }).tags : [];
  return tags.filter((tag, position) => {
    const { resolution, angle, min, max } = profiles[position];
    return (
      resolution !== undefined &&
      !angle &&
      max - min > FEW_STEPS * resolution &&
      !switches.includes(tag) &&
      !settings.neverStuckTags?.includes(tag)
    );
  });
}

/**
 * One row for each multiple of the interval that has rows since the one before: their mean for the given tags, and
 * their last good value for the others. `targets` says which of these rows each given row went into.
 */
export function averageRows(
  rows: Rows,
  intervalMs: number,
  averaged: readonly string[],
): { rows: Rows; targets: Int32Array } {
  const width = rows.tags.length;
  const times: number[] = [];
  const targets = Int32Array.from(rows.times, (time) => {
    const end = Math.ceil(time / intervalMs) * intervalMs;
    return end === times.at(-1) ? times.length - 1 : times.push(end) - 1;
  });
  const values = new Float64Array(times.length * width).fill(NaN);
  rows.tags.forEach((tag, column) => {
    const isMean = averaged.includes(tag);
    for (let row = 0, count = 0; row < rows.count; row++) {
      const [value, cell] = [rows.values[row * width + column], targets[row] * width + column];
      if (targets[row] !== targets[row - 1]) count = 0;
      if (Number.isNaN(value)) continue;
      values[cell] = isMean && ++count > 1 ? values[cell] + (value - values[cell]) / count : value;
    }
  });
  const segmentStarts = [...new Set(rows.segmentStarts.map((row) => targets[row]))];
  return {
    rows: { tags: rows.tags, count: times.length, values, times: Float64Array.from(times), segmentStarts },
    targets,
  };
}

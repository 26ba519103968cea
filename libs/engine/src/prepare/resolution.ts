import { evenlySpaced, quantile } from '@prodrome/numerics';
import type { ScoringModel } from '../model.ts';

const { abs, min, round } = Math;

const SAMPLE_VALUES = 4000;
const MOST_DECIMALS = 6;
/** Fewer distinct values and changes than these may be a switch's positions, whose distance is no rounding. */
const FEW_VALUES = 4;
const FEW_CHANGES = 10;
/** After this many values that all lack a last decimal, it is taken to be gone: by chance, one time in 10^8. */
const ROUNDED_VALUES = 8;

/** The decimals that a value needs, up to one more than are ever counted. */
function decimalsOf(value: number): number {
  let decimals = 0;
  for (
    let scaled = value;
    decimals <= MOST_DECIMALS && abs(scaled - round(scaled)) > 1e-7 * min(1, abs(scaled));
    scaled *= 10
  )
    decimals++;
  return decimals;
}

/** The smallest step that a tag's values show, whether decimals or its converter's bits set it. */
export function resolutionOf(values: Float64Array): number {
  const sample = Float64Array.from(evenlySpaced(values.length, SAMPLE_VALUES), (row) => values[row]);
  const changes = sample.filter((value, row) => row > 0 && value !== sample[row - 1]).length;
  const distinct = Float64Array.from(new Set(sample)).sort();
  if (distinct.length < 2) return 0;
  const gap = quantile(
    distinct.subarray(1).map((value, place) => value - distinct[place]),
    0.1,
  );
  if (distinct.length >= FEW_VALUES || changes >= FEW_CHANGES) return gap;
  return min(gap, ...distinct.map((value) => 10 ** -decimalsOf(value)));
}

export interface RoundingState {
  /** For each of the detector's columns: the decimals that it lately has, and the values since one needed them. */
  readonly decimals: Uint8Array;
  readonly spare: Uint8Array;
  readonly last: Float64Array;
}

export const newRoundingState = (width: number): RoundingState => ({
  decimals: new Uint8Array(width),
  spare: new Uint8Array(width),
  last: new Float64Array(width).fill(NaN),
});

/**
 * The z-scored step of each value that has fewer decimals than its tag had in training, and 0 for the rest, laid
 * out by the selected rows and the detector's columns. Advances the state.
 */
export function readRounding(
  { scaling, profiles, tags }: ScoringModel,
  values: Float64Array,
  sources: Int32Array,
  { decimals, spare, last }: RoundingState,
): Float32Array {
  const width = scaling.columns.length;
  const rounding = new Float32Array(sources.length * width);
  scaling.columns.forEach((position, column) => {
    const trained = profiles[position].resolution ?? 0;
    const steps = Array.from({ length: MOST_DECIMALS + 2 }, (_, count) =>
      count <= MOST_DECIMALS && 10 ** -count > 2 * trained ? 10 ** -count / scaling.deviations[column] : 0,
    );
    if (steps[0] === 0) return;
    for (let row = 0; row < sources.length; row++) {
      const value = values[sources[row] * tags.length + position];
      // A value that stands still says nothing new of how it is rounded.
      if (Number.isFinite(value) && value !== last[column]) {
        const needed = decimalsOf((last[column] = value));
        if (needed >= decimals[column] || ++spare[column] >= ROUNDED_VALUES)
          [decimals[column], spare[column]] = [needed, 0];
      }
      rounding[row * width + column] = steps[decimals[column]];
    }
  });
  return rounding;
}

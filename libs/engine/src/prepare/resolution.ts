import { evenlySpaced, gatherRows, quantile } from '@prodrome/numerics';
import type { ScoringModel } from '../model.ts';

const { abs, floor, min } = Math;

const SAMPLE_VALUES = 4000;
const MOST_DECIMALS = 6;
/** Fewer distinct values and changes than these may be a switch's positions, whose distance is no rounding. */
const FEW_VALUES = 4;
const FEW_CHANGES = 10;
/** After this many values that all lack a last decimal, it is taken to be gone: by chance, one time in 10^8. */
const ROUNDED_VALUES = 8;

/** The step of each number of decimals, and 0 for more than are counted. */
const STEPS = [...Array.from({ length: MOST_DECIMALS + 1 }, (_, decimals) => 10 ** -decimals), 0];

/** The decimals that a value needs, up to one more than are ever counted. */
function decimalsOf(value: number): number {
  let decimals = 0;
  for (let scaled = abs(value); decimals <= MOST_DECIMALS; scaled *= 10, decimals++) {
    // Math.round branches, and would be mispredicted on every other digit.
    const error = abs(scaled - floor(scaled + 0.5));
    if (!(error > 1e-7 * (scaled < 1 ? scaled : 1))) break;
  }
  return decimals;
}

/** The smallest step that a tag's values show, whether decimals or its converter's bits set it. */
export function resolutionOf(values: Float64Array): number {
  const sample = gatherRows(values, 1, evenlySpaced(values.length, SAMPLE_VALUES));
  const changed = (): Float64Array => sample.filter((value, row) => row === 0 || value !== sample[row - 1]);
  const changes = changed().length - 1;
  sample.sort();
  const distinct = changed();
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
    if (!(STEPS[0] > 2 * trained)) return;
    for (let row = 0; row < sources.length; row++) {
      const value = values[sources[row] * tags.length + position];
      // A value that stands still says nothing new of how it is rounded.
      if (Number.isFinite(value) && value !== last[column]) {
        const needed = decimalsOf((last[column] = value));
        if (needed >= decimals[column] || ++spare[column] >= ROUNDED_VALUES) {
          decimals[column] = needed;
          spare[column] = 0;
        }
      }
      const step = STEPS[decimals[column]];
      if (step > 2 * trained) rounding[row * width + column] = step / scaling.deviations[column];
    }
  });
  return rounding;
}

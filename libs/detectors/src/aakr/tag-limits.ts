import { kdeQuantiles, transpose } from '@prodrome/numerics';

/** In standard deviations, so that a tag that is estimated exactly divides nothing by zero. */
const NARROWEST_LIMIT = 1e-6;

/** How far below and above its expected value each tag may read. Both are positive. */
export interface TagLimits {
  readonly below: Float64Array;
  readonly above: Float64Array;
}

/** Two-sided KDE limits on healthy residuals, with half of `alpha` on each side. */
export function fitTagLimits(residuals: Float64Array, width: number, alpha: number): TagLimits {
  const count = residuals.length / width;
  const columns = transpose(residuals, width);
  const limits = { below: new Float64Array(width), above: new Float64Array(width) };
  for (let tag = 0; tag < width; tag++) {
    const known = columns.subarray(tag * count, (tag + 1) * count).filter(Number.isFinite);
    const [low, high] = known.length > 0 ? kdeQuantiles(known, [alpha / 2, 1 - alpha / 2]) : [0, 0];
    limits.below[tag] = Math.max(NARROWEST_LIMIT, -low);
    limits.above[tag] = Math.max(NARROWEST_LIMIT, high);
  }
  return limits;
}

/** Residuals as multiples of the limit on their side: past ±1, a tag is one of the paper's fault variables. */
export function overLimits(residuals: Float64Array, { below, above }: TagLimits): Float64Array {
  const width = below.length;
  return residuals.map((residual, cell) => residual / (residual < 0 ? below : above)[cell % width]);
}

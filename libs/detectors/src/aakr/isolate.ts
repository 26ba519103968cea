// A tag that has moved drags the estimate towards other loads, and then sound tags look wrong too.
import { gatherRows, median } from '@prodrome/numerics';
import { difference } from '../neighbours/difference.ts';
import { overLimits, type TagLimits } from './tag-limits.ts';

const { abs, max, min } = Math;

/** In multiples of a tag's limit. Healthy rows seldom reach this, so they cost one estimate. */
const CLEARLY_MOVED = 1.5;
const ROUNDS = 3;
/** Keeps a tag that is estimated almost exactly from deciding alone. */
const LARGEST_WEIGHT = 25;

export interface Isolation {
  readonly limits: TagLimits;
  /** Context tags are never at fault, so they keep their weight. */
  readonly contextColumns: readonly number[];
}

type WeightedEstimate = (values: Float64Array, weights: Float64Array) => Float64Array;

/** Tags count by how closely they are usually estimated, and less by the square of how far past their limit they are. */
function tagWeights({ limits, contextColumns }: Isolation, excess: Float64Array): Float64Array {
  const spans = limits.above.map((above, tag) => above + limits.below[tag]);
  const typical = median(spans);
  const usual = spans.map((span) => min(LARGEST_WEIGHT, (typical / span) ** 2));
  const isContext = spans.map((_, tag) => Number(contextColumns.includes(tag)));
  return excess.map((multiple, cell) => {
    const tag = cell % spans.length;
    return isContext[tag] ? usual[tag] : usual[tag] / max(1, multiple * multiple);
  });
}

/** Estimates again each row in which a tag has clearly moved, by the tags that have not. Changes `expected`. */
export function isolateMovedTags(
  isolation: Isolation,
  values: Float64Array,
  expected: Float64Array,
  estimate: WeightedEstimate,
): void {
  const { limits } = isolation;
  const width = limits.above.length;
  const excess = overLimits(difference(values, expected), limits);
  const rows = [...Array(values.length / width).keys()].filter((row) =>
    excess.subarray(row * width, (row + 1) * width).some((multiple) => abs(multiple) > CLEARLY_MOVED),
  );
  if (rows.length === 0) return;
  const moved = gatherRows(values, width, rows);
  let estimates = gatherRows(expected, width, rows);
  for (let round = 0; round < ROUNDS; round++) {
    estimates = estimate(moved, tagWeights(isolation, overLimits(difference(moved, estimates), limits)));
  }
  rows.forEach((row, index) =>
    expected.set(estimates.subarray(index * width, (index + 1) * width), row * width),
  );
}

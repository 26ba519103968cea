import type { Neighbours } from '@prodrome/numerics';

/** Each query's mean of its neighbours. `weights` is laid out like them, and sums to 1 for each query. */
export function neighbourMeans(
  { k, indices }: Neighbours,
  reference: Float64Array,
  width: number,
  weights?: Float64Array,
): Float64Array {
  const count = indices.length / k;
  const means = new Float64Array(count * width);
  for (let query = 0; query < count; query++) {
    const target = query * width;
    if (indices[query * k + k - 1] < 0) means.fill(NaN, target, target + width);
    else {
      for (let slot = query * k; slot < (query + 1) * k; slot++) {
        const source = indices[slot] * width;
        const weight = weights ? weights[slot] : 1 / k;
        for (let tag = 0; tag < width; tag++) means[target + tag] += weight * reference[source + tag];
      }
    }
  }
  return means;
}

export function difference(values: Float64Array, expected: Float64Array): Float64Array {
  const gaps = new Float64Array(values.length);
  for (let cell = 0; cell < gaps.length; cell++) gaps[cell] = values[cell] - expected[cell];
  return gaps;
}

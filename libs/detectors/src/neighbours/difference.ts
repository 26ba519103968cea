export function difference(values: Float64Array, expected: Float64Array): Float64Array {
  const gaps = new Float64Array(values.length);
  for (let cell = 0; cell < gaps.length; cell++) gaps[cell] = values[cell] - expected[cell];
  return gaps;
}

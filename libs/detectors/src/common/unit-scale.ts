/** Min-max scaling: each tag's lowest training value becomes 0 and its highest 1. */
export interface UnitScale {
  readonly lows: Float64Array;
  /** 1 for a constant tag. */
  readonly spans: Float64Array;
}

export function fitUnitScale(values: Float64Array, width: number): UnitScale {
  const lows = values.slice(0, width);
  const highs = values.slice(0, width);
  for (let cell = width; cell < values.length; cell++) {
    const tag = cell % width;
    if (values[cell] < lows[tag]) lows[tag] = values[cell];
    if (values[cell] > highs[tag]) highs[tag] = values[cell];
  }
  return { lows, spans: highs.map((high, tag) => high - lows[tag] || 1) };
}

export function toUnit(values: Float64Array, { lows, spans }: UnitScale): Float64Array {
  const width = lows.length;
  return values.map((value, cell) => (value - lows[cell % width]) / spans[cell % width]);
}

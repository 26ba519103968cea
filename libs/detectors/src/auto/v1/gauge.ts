import type { Gauge } from './model.ts';

/** Makes a precision matrix, in place, that of the other columns alone. Returns the column's old row. */
export function eliminate(precision: Float64Array, size: number, column: number): Float64Array {
  const pivotRow = precision.slice(column * size, (column + 1) * size);
  for (let row = 0; row < size; row++) {
    const factor = pivotRow[row] / pivotRow[column];
    for (let other = 0; other < size; other++) precision[row * size + other] -= factor * pivotRow[other];
    precision[row * size + column] = 0;
  }
  precision.fill(0, column * size, (column + 1) * size);
  return pivotRow;
}

/** A gauge that does without some columns. */
export interface Meter extends Gauge {
  /** The columns that are neither given nor out. */
  readonly judged: Int32Array;
  /** Last eliminated first, each with its row of the precision at that time. */
  readonly out: readonly { readonly column: number; readonly row: Float64Array }[];
}

export function meterFrom(gauge: Gauge, outColumns: readonly number[]): Meter {
  const { size, given } = gauge;
  const precision = outColumns.length > 0 ? gauge.precision.slice() : gauge.precision;
  const givenPrecision = gauge.givenPrecision.slice();
  const out = outColumns.map((column) => {
    if (given.includes(column)) eliminate(givenPrecision, given.length, given.indexOf(column));
    return { column, row: eliminate(precision, size, column) };
  });
  const judged = new Int32Array(size)
    .map((_, column) => column)
    .filter((column) => !given.includes(column) && !outColumns.includes(column));
  return { size, precision, given, givenPrecision, tails: gauge.tails, judged, out: out.reverse() };
}

const MAX_CACHED_METERS = 64;

/** Rows in a row mostly lack the same columns, so their meters are kept. */
export function cachedMeters(gauge: Gauge): (outColumns: readonly number[]) => Meter {
  const meters = new Map<string, Meter>();
  return (outColumns) => {
    const key = outColumns.join();
    let meter = meters.get(key);
    if (meter) return meter;
    if (meters.size === MAX_CACHED_METERS) meters.clear();
    meters.set(key, (meter = meterFrom(gauge, outColumns)));
    return meter;
  };
}

/** Replaces, in place, each column that is out with its likeliest value given the rest. */
export function complete({ out, size }: Meter, vector: Float64Array): void {
  for (const { column, row } of out) {
    let sum = 0;
    for (let other = 0; other < size; other++) if (other !== column) sum += row[other] * vector[other];
    vector[column] = -sum / row[column];
  }
}

/** Reused from row to row. */
export interface Reading {
  /** The squared Mahalanobis distance of the judged columns, given the given ones. */
  together: number;
  /** The largest squared z-score of one judged column against what all the others say. */
  worst: number;
  /** The precision times the vector. Over the precision's diagonal, it is each column's residual from the others. */
  readonly pulls: Float64Array;
}

export const newReading = (size: number): Reading => ({
  together: 0,
  worst: 0,
  pulls: new Float64Array(size),
});

export function measure(
  { size, precision, given, givenPrecision, tails, judged }: Meter,
  vector: Float64Array,
  reading: Reading,
): void {
  const { pulls } = reading;
  let together = 0;
  for (let row = 0, cell = 0; row < size; row++) {
    let pull = 0;
    for (let column = 0; column < size; column++) pull += precision[cell++] * vector[column];
    pulls[row] = pull;
    together += pull * vector[row];
  }
  for (let row = 0, cell = 0; row < given.length; row++) {
    let pull = 0;
    for (let column = 0; column < given.length; column++)
      pull += givenPrecision[cell++] * vector[given[column]];
    together -= pull * vector[given[row]];
  }
  let worst = 0;
  for (let place = 0; place < judged.length; place++) {
    const column = judged[place];
    const squared = (pulls[column] * pulls[column]) / (precision[column * size + column] * tails[column]);
    if (squared > worst) worst = squared;
  }
  reading.together = together > 0 ? together : 0;
  reading.worst = worst;
}

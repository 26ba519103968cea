import { median, multiply, quantile, transpose } from '@prodrome/numerics';
import type { RowRange } from '@prodrome/sdk';
import { gaugeFrom, measure, meterFrom, newReading } from './gauge.ts';
import type { Gauge, Scale } from './model.ts';

/** In variances of a tag, so that twin tags and exact formulas leave the covariance invertible. */
const RIDGE = 1e-6;
/** A row longer than this many times the eighth decile is shortened to that, so a few bad rows teach little. */
const TRIM_FACTOR = 4;
const TRIM_ROUNDS = 4;
/** The 99.5% point of a squared z-score, which is 7.9 for a Gaussian, with room for chance. */
const ORDINARY_TAIL = 10;
const TAIL_SHARE = 0.005;
const PARTS = 7;
const PEAK_FACTOR = 4;

function sumProducts(table: Float64Array, size: number): Float64Array {
  return table.length === 0
    ? new Float64Array(size * size)
    : multiply(transpose(table, size), table, table.length / size);
}

/** The second moments of healthy vectors, from which any stretch can be left out. */
export interface Spread {
  readonly size: number;
  readonly table: Float64Array;
  readonly sums: Float64Array;
}

const plainSpread = (table: Float64Array, size: number): Spread => ({
  size,
  table,
  sums: sumProducts(table, size),
});

export function momentsOf(
  { size, table, sums }: Spread,
  { start, end }: RowRange = { start: 0, end: 0 },
): Float64Array {
  const count = Math.max(1, table.length / size - (end - start));
  const left = sumProducts(table.subarray(start * size, end * size), size);
  const moments = sums.map((sum, cell) => (sum - left[cell]) / count);
  // With few rows for each column, the narrowest directions are narrow by chance.
  const shrinkage = 0.01 * (size / count) ** 2;
  for (let cell = 0; cell < moments.length; cell += size + 1)
    moments[cell] += shrinkage * moments[cell] + RIDGE;
  return moments;
}

export function measureAll(gauge: Gauge, table: Float64Array): [together: Float64Array, worst: Float64Array] {
  const { size } = gauge;
  const meter = meterFrom(gauge, []);
  const reading = newReading(size);
  const together = new Float64Array(table.length / size);
  const worst = new Float64Array(together.length);
  for (let row = 0; row < together.length; row++) {
    measure(meter, table.subarray(row * size, (row + 1) * size), reading);
    together[row] = reading.together;
    worst[row] = reading.worst;
  }
  return [together, worst];
}

/** The table with its outlying rows shortened, as measured by a spread. Undefined when it has none. */
function trim(table: Float64Array, spread: Spread): Float64Array | undefined {
  const { size } = spread;
  const pulls = multiply(table, gaugeFrom(momentsOf(spread), size, []).precision, size);
  const distances = new Float64Array(table.length / size);
  for (let row = 0, cell = 0; row < distances.length; row++) {
    for (let column = 0; column < size; column++, cell++) distances[row] += pulls[cell] * table[cell];
  }
  const longest = TRIM_FACTOR * quantile(distances, 0.8);
  // Where most rows are exactly alike, the rest are all that there is to learn from.
  if (longest < 1e-3 || distances.every((distance) => distance <= longest)) return undefined;
  const trimmed = table.slice();
  distances.forEach((distance, row) => {
    if (distance <= longest) return;
    const scale = Math.sqrt(longest / distance);
    for (let cell = row * size; cell < (row + 1) * size; cell++) trimmed[cell] *= scale;
  });
  return trimmed;
}

export function robustSpread(table: Float64Array, size: number): Spread {
  let spread = plainSpread(table, size);
  for (let round = 0; round < TRIM_ROUNDS; round++) {
    const trimmed = trim(table, spread);
    if (!trimmed) break;
    const before = spread.sums;
    spread = plainSpread(trimmed, size);
    const isSettled = spread.sums.every((sum, cell) => cell % (size + 1) !== 0 || sum > 0.995 * before[cell]);
    if (isSettled) break;
  }
  return spread;
}

/** Learns how much wider each column's tail is than a Gaussian's, so one spiky tag does not set the bar for all. */
export function withTails(gauge: Gauge, table: Float64Array): Gauge {
  const { precision, size } = gauge;
  const pulls = multiply(table, precision, size);
  const count = table.length / size;
  const tails = gauge.tails.map((_, column) => {
    const wide: number[] = [];
    for (let cell = column; cell < pulls.length; cell += size) {
      const ratio = pulls[cell] ** 2 / precision[column * (size + 1)] / ORDINARY_TAIL;
      if (ratio > 1) wide.push(ratio);
    }
    return wide.sort((a, b) => b - a)[Math.ceil(TAIL_SHARE * count)] ?? 1;
  });
  return { ...gauge, tails };
}

/** The median and 99% point of a measure over time, passing over stretches far above the peaks of a typical part. */
export function scaleOf(values: Float64Array, leastSpan: number): Scale {
  const usual = median(values);
  const edge = (part: number): number => Math.floor((part * values.length) / PARTS);
  const typical = median(
    Array.from({ length: PARTS }, (_, part) => quantile(values.subarray(edge(part), edge(part + 1)), 0.99)),
  );
  const fence = usual + PEAK_FACTOR * Math.max(0, typical - usual);
  const peak = quantile(
    values.filter((value) => value <= fence),
    0.99,
  );
  return { usual, span: Math.max(leastSpan, peak - usual) };
}

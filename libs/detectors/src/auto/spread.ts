import { columnProducts, invertSymmetric, mahalanobis, median, quantile } from '@prodrome/numerics';
import {
  FOLDS,
  foldOf,
  meanOf,
  PARTS,
  partsOf,
  productsOf,
  rowsIn,
  withoutFold,
  type Products,
} from './moments.ts';

const { max, min, sqrt } = Math;

/** In variances of a tag, so that twin tags and exact formulas leave the covariance invertible. */
const RIDGE = 1e-6;
/** A row farther out than this many times the eighth decile is drawn in to that, so that a few teach little. */
const TRIM_FACTOR = 8;
const TRIM_ROUNDS = 3;
/** A part is suspect when some tag varies this many times more in it than in a typical part. */
const SUSPECT_FACTOR = 10;
const MIN_PART_ROWS = 50;

/** Turns mean products of vectors into their inverse covariance. */
export type ToPrecision = (moments: Float64Array) => Float64Array;

/** With few rows for each tag, the narrowest directions are narrow by chance, so the variances are raised. */
export function regularised(moments: Float64Array, floors: Float64Array, shrinkage: number): Float64Array {
  const covariance = moments.slice();
  floors.forEach((floor, column) => {
    const cell = column * (floors.length + 1);
    covariance[cell] += shrinkage * covariance[cell] + floor + RIDGE;
  });
  return covariance;
}

export const shrinkageFor = (width: number, count: number): number => 0.01 * (width / count) ** 2;

export const plainPrecision =
  (floors: Float64Array, count: number): ToPrecision =>
  (moments) =>
    invertSymmetric(regularised(moments, floors, shrinkageFor(floors.length, count)), floors.length);

export interface Standardised {
  /** Each tag's squared z-score given the others, laid out by tag, then by row. */
  readonly squares: Float64Array[];
  /** Each row's squared Mahalanobis distance. */
  readonly distances: Float64Array;
}

function standardise(
  table: Float64Array,
  width: number,
  precisionFor: (part: number) => Float64Array,
): Standardised {
  const count = table.length / width;
  const squares = Array.from({ length: width }, () => new Float64Array(count));
  const distances = new Float64Array(count);
  partsOf(count).forEach((range, part) => {
    const inPart = (values: Float64Array): Float64Array => rowsIn(values, 1, range);
    mahalanobis(
      rowsIn(table, width, range),
      precisionFor(part),
      width,
      inPart(distances),
      squares.map(inPart),
    );
  });
  return { squares, distances };
}

/** Measures each row against a covariance that lacks its fold. */
export function standardiseHeldOut(
  table: Float64Array,
  products: Products,
  trust: readonly number[],
  toPrecision: ToPrecision,
): Standardised {
  const precisions = Array.from({ length: FOLDS }, (_, fold) =>
    toPrecision(meanOf(products, withoutFold(trust, fold))),
  );
  return standardise(table, sqrt(precisions[0].length), (part) => precisions[foldOf(part)]);
}

export interface Trimmed {
  /** The given table itself, where no row is outlying. */
  readonly table: Float64Array;
  readonly products: Products;
  /** The squared distance to which rows were drawn in. */
  readonly longest: number;
}

/** The table with its outlying rows drawn in. */
export function trimmed(
  table: Float64Array,
  width: number,
  trust: readonly number[],
  toPrecision: ToPrecision,
): Trimmed {
  const count = table.length / width;
  const plain = productsOf(table, table, count);
  const distances = new Float64Array(count);
  let [result, products, longest] = [table, plain, Infinity];
  for (let round = 0; round < TRIM_ROUNDS; round++) {
    mahalanobis(table, toPrecision(meanOf(products, trust)), width, distances);
    // Where most rows are exactly alike, the rest are all that there is to learn from.
    longest = TRIM_FACTOR * max(width / 2, quantile(distances, 0.8));
    if (result !== table) result.set(table);
    const sums = partsOf(count).map((range, part) => {
      let isChanged = false;
      for (let row = range.start; row < range.end; row++) {
        if (distances[row] <= longest) continue;
        if (result === table) result = table.slice();
        isChanged = true;
        const scale = sqrt(longest / distances[row]);
        for (let cell = row * width; cell < (row + 1) * width; cell++) result[cell] *= scale;
      }
      const own = rowsIn(result, width, range);
      return isChanged ? columnProducts(own, width, own, width) : plain.sums[part];
    });
    // With nothing drawn in, the next round would be this one again.
    if (result === table) break;
    products = { ...plain, sums };
  }
  return { table: result, products, longest };
}

/**
 * How much each part of the history is to count. A warm-up or a fault in it would teach the model that its tags
 * are noisy. What recurs in most parts, such as load ramps, counts in full.
 */
export function trustOf(residuals: Float64Array, width: number, toPrecision: ToPrecision): number[] {
  const count = residuals.length / width;
  const even = Array.from({ length: PARTS }, () => 1);
  if (count < PARTS * MIN_PART_ROWS) return even;
  const precision = toPrecision(meanOf(trimmed(residuals, width, even, toPrecision).products, even));
  const excesses = standardise(residuals, width, () => precision).squares.map((squares) => {
    const energies = partsOf(count).map(({ start, end }) => {
      let sum = 0;
      for (let row = start; row < end; row++) sum += squares[row];
      return sum / (end - start);
    });
    // A tag that mostly stands still has no typical energy to speak of.
    const typical = max(0.25, median(energies));
    return energies.map((energy) => energy / typical);
  });
  return even.map((_, part) => min(1, SUSPECT_FACTOR / max(...excesses.map((own) => own[part]))) ** 2);
}

const { abs, max, sqrt } = Math;

/** The terms of Hickernell's centred L2 discrepancy, kept so that any subset of the rows is cheap to judge. */
export interface DiscrepancyTerms {
  readonly width: number;
  readonly single: Float64Array;
  /** One row and one column a row. */
  readonly pair: Float64Array;
}

/** `unit` holds rows with every tag scaled to [0, 1]. */
export function discrepancyTerms(unit: Float64Array, width: number): DiscrepancyTerms {
  const count = unit.length / width;
  const offCentre = unit.map((value) => abs(value - 0.5));
  const single = new Float64Array(count).fill(1);
  const pair = new Float64Array(count * count);
  for (let row = 0; row < count; row++) {
    for (let cell = row * width; cell < (row + 1) * width; cell++) {
      single[row] *= 1 + (offCentre[cell] - offCentre[cell] ** 2) / 2;
    }
    for (let other = 0; other <= row; other++) {
      let product = 1;
      for (let a = row * width, b = other * width; a < (row + 1) * width; a++, b++) {
        product *= 1 + (offCentre[a] + offCentre[b] - abs(unit[a] - unit[b])) / 2;
      }
      pair[row * count + other] = pair[other * count + row] = product;
    }
  }
  return { width, single, pair };
}

/** Lower is more even. */
export function centredDiscrepancy(
  { width, single, pair }: DiscrepancyTerms,
  members: readonly number[],
): number {
  let singles = 0;
  let pairs = 0;
  for (const row of members) {
    singles += single[row];
    for (const other of members) pairs += pair[row * single.length + other];
  }
  const size = members.length;
  return sqrt(max(0, (13 / 12) ** width - (2 * singles) / size + pairs / size ** 2));
}

import { mean } from '@prodrome/numerics';

const { min, max, floor } = Math;

function varianceOfBatchMeans(values: Float64Array, centre: number, batchRows: number): number {
  const batches = floor(values.length / batchRows);
  let squares = 0;
  for (let batch = 0; batch < batches; batch++) {
    let sum = 0;
    for (let row = batch * batchRows; row < (batch + 1) * batchRows; row++) sum += values[row] - centre;
    squares += (sum / batchRows) ** 2;
  }
  return squares / max(1, batches - 1);
}

/**
 * How many rows in a row tell as much as one independent row: the integrated autocorrelation time, by batch
 * means. Batches grow until they are long against the answer, or only ten are left.
 */
export function correlationRows(values: Float64Array): number {
  const centre = mean(values);
  const total = varianceOfBatchMeans(values, centre, 1);
  if (!(total > 0)) return 1;
  const longest = max(1, floor(values.length / 10));
  for (let batchRows = min(8, longest); ; batchRows = min(2 * batchRows, longest)) {
    const rows = (batchRows * varianceOfBatchMeans(values, centre, batchRows)) / total;
    if (batchRows >= 6 * rows || batchRows === longest) return max(1, rows);
  }
}

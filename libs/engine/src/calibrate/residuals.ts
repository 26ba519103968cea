import { evenlySpaced, gatherRows, kdeQuantiles, mean, standardDeviation } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import type { Residuals } from '../model.ts';
import { correlationRows } from './correlation.ts';

const MAX_BAND_ROWS = 4000;
/** In standard deviations of the tag, so that a tag that is explained exactly divides nothing by zero. */
const MIN_DEVIATION = 1e-6;

/** Describes actual less expected over the healthy rows, with two-sided KDE bands for each tag. */
export function describeResiduals(
  rows: Rows,
  expected: Float64Array,
  healthyRows: Int32Array,
  alpha: number,
): Residuals {
  const width = rows.tags.length;
  const [means, deviations, correlations, lows, highs] = Array.from(
    { length: 5 },
    () => new Float64Array(width),
  );
  const sample = evenlySpaced(healthyRows.length, MAX_BAND_ROWS);
  const columns = Array.from({ length: width }, () => new Float64Array(healthyRows.length));
  for (let position = 0; position < healthyRows.length; position++)
    for (let column = 0, index = healthyRows[position] * width; column < width; column++, index++)
      columns[column][position] = rows.values[index] - expected[index];
  for (const [column, residuals] of columns.entries()) {
    means[column] = mean(residuals);
    deviations[column] = Math.max(MIN_DEVIATION, standardDeviation(residuals));
    correlations[column] = correlationRows(residuals);
    [lows[column], highs[column]] = kdeQuantiles(gatherRows(residuals, 1, sample), [
      alpha / 2,
      1 - alpha / 2,
    ]);
  }
  return { means, deviations, correlationRows: correlations, lows, highs };
}

import { evenlySpaced, kdeQuantiles, mean, standardDeviation } from '@prodrome/numerics';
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
  const residuals = new Float64Array(healthyRows.length);
  for (let column = 0; column < width; column++) {
    for (let position = 0; position < residuals.length; position++) {
      const index = healthyRows[position] * width + column;
      residuals[position] = rows.values[index] - expected[index];
    }
    means[column] = mean(residuals);
    deviations[column] = Math.max(MIN_DEVIATION, standardDeviation(residuals));
    correlations[column] = correlationRows(residuals);
    [lows[column], highs[column]] = kdeQuantiles(
      sample.map((position) => residuals[position]),
      [alpha / 2, 1 - alpha / 2],
    );
  }
  return { means, deviations, correlationRows: correlations, lows, highs };
}

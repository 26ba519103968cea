import type { ScoringModel } from '../model.ts';

/**
 * Whether a row's context tags are near those of a row that a memory update taught the model. Widening each tag's
 * range would claim too much: low load learned in warm weather says nothing of low load in the cold.
 */
export function isInLearnedRange({ learnedRange, scaling }: ScoringModel, row: Float64Array): boolean {
  if (!learnedRange) return false;
  const { columns, centres, radius } = learnedRange;
  const scaled = columns.map(
    (column) => (row[scaling.columns[column]] - scaling.means[column]) / scaling.deviations[column],
  );
  for (let offset = 0; offset < centres.length; offset += columns.length) {
    // A missing tag rules out no centre.
    const squared = scaled.reduce((sum, z, place) => sum + ((z - centres[offset + place]) ** 2 || 0), 0);
    if (squared <= radius ** 2) return true;
  }
  return false;
}

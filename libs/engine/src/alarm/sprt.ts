import type { ScoringModel } from '../model.ts';

const { min, max, log } = Math;

export type SprtModel = Pick<ScoringModel, 'settings' | 'residuals'>;

/** For each of the detector's columns: the evidence for a rise, then that for a fall. */
export const newSprtState = (width: number): Float64Array => new Float64Array(2 * width);

/**
 * Wald's sequential test for a shift in any tag's residual, restarted whenever it favours "healthy". A row counts
 * for only its share of an independent one, or slow healthy wander would pile up as evidence.
 * A NaN residual leaves its tag out. Returns whether some tag has decided for a shift.
 */
export function stepSprt(
  { settings, residuals }: SprtModel,
  evidence: Float64Array,
  rowResiduals: Float64Array,
): boolean {
  const shift = settings.alarm.sprtShift;
  // Alpha is shared among both sides of every tag.
  const threshold = log(evidence.length / settings.alpha);
  let decided = false;
  for (let side = 0; side < evidence.length; side++) {
    const column = side >> 1;
    const z = (rowResiduals[column] - residuals.means[column]) / residuals.deviations[column];
    const gain = (shift * ((side & 1 ? -z : z) - shift / 2)) / residuals.correlationRows[column];
    // The ceiling lets the test clear soon after a long fault.
    evidence[side] = Number.isNaN(z) ? 0 : min(1.5 * threshold, max(0, evidence[side] + gain));
    if (evidence[side] > threshold) decided = true;
  }
  return decided;
}

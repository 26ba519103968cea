import { kdeQuantile, mean, standardDeviation } from '@prodrome/numerics';
import type { Detector } from '@prodrome/sdk';
import { callDetector, detectorError } from '../detector-calls.ts';
import type { ModelSettings } from '../settings.ts';

/**
 * The standard error of a 99% quantile, as a share of its distance from the median, is about this over the root
 * of the number of independent rows, for a tail like the exponential.
 */
const QUANTILE_ERROR = 2.5;
/** The limit is the upper 95% confidence bound of the quantile, since a short history has not shown its worst. */
const STANDARD_ERRORS = 1.645;

export interface HealthyScores {
  readonly scores: Float64Array;
  readonly usual: number;
  readonly effectiveRows: number;
}

function ownLimit(
  detector: Detector,
  fitted: unknown,
  scores: Float64Array,
  alpha: number,
): number | undefined {
  const limit = callDetector(detector, 'limit', () => detector.limit?.(fitted, scores, alpha));
  if (limit === undefined || Number.isFinite(limit)) return limit;
  throw detectorError(detector, `returned ${limit} from limit.`);
}

export function chooseLimit(
  detector: Detector,
  fitted: unknown,
  settings: ModelSettings,
  healthy: HealthyScores,
): number {
  const { scores, usual, effectiveRows } = healthy;
  const { alpha, limitRule, calibration } = settings;
  if (limitRule === 'pauta') return mean(scores) + 3 * standardDeviation(scores);
  const own = limitRule === 'default' ? ownLimit(detector, fitted, scores, alpha) : undefined;
  if (own !== undefined) return own;
  const limit = kdeQuantile(scores, 1 - alpha);
  if (calibration === 'in-sample') return limit;
  const doubt = (STANDARD_ERRORS * QUANTILE_ERROR * (limit - usual)) / Math.sqrt(effectiveRows);
  const rounding = 1e-9 * Math.max(1, Math.abs(limit));
  return limit + doubt + rounding;
}

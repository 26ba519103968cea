import { kdeQuantiles, mean, median, standardDeviation } from '@prodrome/numerics';
import type { SvrParams } from './params.ts';

const PAUTA_DEVIATIONS = 3;
/** Of the target's range. A target that was predicted exactly still needs a band to be measured by. */
const MIN_REACH = 1e-4;

/** Where a target's healthy residuals lie. */
export interface Band {
  readonly centre: number;
  /** The distances from the centre to the lower and the upper limit. */
  readonly below: number;
  readonly above: number;
}

export function fitBand(residuals: Float64Array, rule: SvrParams['limitRule'], alpha: number): Band {
  const centre = rule === 'pauta' ? mean(residuals) : median(residuals);
  const reach = PAUTA_DEVIATIONS * standardDeviation(residuals);
  const [low, high] =
    rule === 'pauta' ? [centre - reach, centre + reach] : kdeQuantiles(residuals, [alpha / 2, 1 - alpha / 2]);
  return { centre, below: Math.max(MIN_REACH, centre - low), above: Math.max(MIN_REACH, high - centre) };
}

/** 0 at the centre, and 1 at either limit. */
export function excursion({ centre, below, above }: Band, residual: number): number {
  return residual < centre ? (centre - residual) / below : (residual - centre) / above;
}

import { eliminate } from './gauge.ts';
import type { Sight } from './views.ts';

const MAX_CULPRITS = 12;
/** The last row's culprits rank as this many times as surprising, or two explanations would take turns. */
const LOYALTY = 25;

export interface Search {
  /** The squared z-score that the worst tag of a healthy row reaches. */
  readonly healthyWorst: number;
  /** The last row's culprits. */
  readonly last: readonly number[];
  readonly hasContext: boolean;
}

/**
 * The few tags without which the rest agree, found by taking out the most surprising one at a time. Without this
 * step a fault in one tag would be smeared over every tag that it helps to predict.
 */
export function findCulprits(
  { meter, reading }: Sight,
  { healthyWorst, last, hasContext }: Search,
): number[] {
  const { size, judged } = meter;
  const precision = meter.precision.slice();
  const pulls = reading.pulls.slice();
  const culprits: number[] = [];
  // Without context tags, some judged tags must stay to say what the operating point is.
  const most = Math.min(MAX_CULPRITS, hasContext ? judged.length : Math.ceil((2 * judged.length) / 3));
  while (culprits.length < most) {
    const least = culprits.length === 0 ? 0 : healthyWorst;
    let best = 0;
    let culprit = -1;
    for (const column of judged) {
      if (culprits.includes(column)) continue;
      const squared = pulls[column] ** 2 / precision[column * size + column];
      const [rank, bar] = last.includes(column) ? [LOYALTY * squared, least / 4] : [squared, least];
      if (squared > bar && rank > best) [best, culprit] = [rank, column];
    }
    if (culprit < 0) break;
    culprits.push(culprit);
    const row = eliminate(precision, size, culprit);
    const residual = pulls[culprit] / row[culprit];
    for (let column = 0; column < size; column++) pulls[column] -= residual * row[column];
  }
  return culprits.sort((a, b) => a - b);
}

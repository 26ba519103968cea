import { formatNumber, type Schemas } from '../../lib/index.ts';
import { DAY_MS } from '../../lib/time.svelte.ts';

type Calls = Schemas['TrainingReport']['calls'];

export const TOO_SHORT = 'Too short to tell';

/** The engine's bound, which the pages cannot import. The trial is the last third of the history. */
export const isTooShortToTell = (calls: Calls): boolean => Boolean(calls && calls.runningMs < 14 * DAY_MS);

export function callsToExpect(calls: Calls): string {
  if (!calls) return 'Not known';
  return isTooShortToTell(calls)
    ? TOO_SHORT
    : `${formatNumber(calls.low, 2)} to ${formatNumber(calls.high, 2)}`;
}

import type { FitContext } from '@prodrome/sdk';

/** The context for one stage of the work, whose progress runs between two shares of the whole. */
export function stage(context: FitContext, from: number, to: number): FitContext {
  return { ...context, progress: (fraction) => context.progress(from + (to - from) * fraction) };
}

import { router } from '../../lib/index.ts';
import type { Incident } from './review.ts';

/** The share that earns a tag its chart, by its rank. */
const MIN_SHARES = [0, 0.02, 0.08];

/** The tags whose charts are shown: those in the link, or else the leading ones. */
export function chartedTags({ contributions }: Incident): string[] {
  const linked = router.getAll('tag');
  if (linked.length > 0) return linked;
  return contributions
    .filter(({ share }, rank) => share >= (MIN_SHARES[rank] ?? Infinity))
    .map(({ tag }) => tag);
}

export function toggleChart(incident: Incident, tag: string): void {
  const tags = chartedTags(incident);
  router.set({ tag: tags.includes(tag) ? tags.filter((other) => other !== tag) : [...tags, tag] });
}

import { router } from '../../lib/index.ts';
import type { Incident } from './review.ts';

const LEADING = 3;
const MIN_SHARE = 0.05;

/** The tags whose charts are shown: those in the link, or else the leading ones. */
export function chartedTags({ contributions }: Incident): string[] {
  const linked = router.getAll('tag');
  if (linked.length > 0) return linked;
  return contributions
    .filter(({ share }, rank) => rank === 0 || (rank < LEADING && share >= MIN_SHARE))
    .map(({ tag }) => tag);
}

export function toggleChart(incident: Incident, tag: string): void {
  const tags = chartedTags(incident);
  router.set({ tag: tags.includes(tag) ? tags.filter((other) => other !== tag) : [...tags, tag] });
}

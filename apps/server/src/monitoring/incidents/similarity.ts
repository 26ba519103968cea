import type { NamedContribution } from './records/incident.entity.ts';

type Part = Pick<NamedContribution, 'tag' | 'label' | 'signal' | 'direction' | 'share'>;

const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');

/** From the surest way to tell that two tags measure the same thing. Sister machines never share a tag's full name. */
const NAMINGS: ((part: Part) => string)[] = [
  ({ tag }) => tag,
  ({ signal }) => plain(signal),
  ({ label }) => plain(label),
];

/** The cosine between two patterns of signed shares: 1 for the same, 0 for other tags, -1 for the opposite. */
export function similarity(ours: readonly Part[], theirs: readonly Part[]): number {
  const [unpaired, free] = [new Set(ours), new Set(theirs)];
  let product = 0;
  for (const nameOf of NAMINGS) {
    for (const part of unpaired) {
      const name = nameOf(part);
      const twin = name && [...free].find((other) => nameOf(other) === name);
      if (!twin) continue;
      product += (part.direction === twin.direction ? 1 : -1) * part.share * twin.share;
      unpaired.delete(part);
      free.delete(twin);
    }
  }
  const length = (parts: readonly Part[]): number => Math.hypot(...parts.map(({ share }) => share));
  return product && Math.min(1, product / (length(ours) * length(theirs)));
}

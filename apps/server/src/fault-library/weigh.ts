import type { NamedContribution } from '../incidents/incident.entity.ts';
import type { Cause, Clue } from './fault-library.schemas.ts';
import type { Symptom } from './signature.entity.ts';

/** A tag has moved if it carries this share, or if its mean deviation is this far towards the edge of its band. */
const MOVED = { share: 0.15, bands: 0.6 };
const KEY_WEIGHT = 2;
/** How much of a symptom's weight counts against a fault, by what became of it. */
const DOUBT = { opposite: 1.5, absent: 0.6, unmeasured: 0.25 };

export interface Observation {
  readonly tag: string;
  readonly label: string;
  readonly direction: Symptom['direction'];
  readonly share: number;
}

const wordsOf = (text: string): string[] =>
  text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+|\p{N}+/gu) ?? [];

/** Whether each word of the phrase begins a word of the text. A short word, or a number, must be there whole. */
export function mentions(text: string, phrase: string): boolean {
  const [words, wanted] = [wordsOf(text), wordsOf(phrase)];
  const isThere = (part: string): boolean => {
    // Chinese and Japanese put no spaces between words.
    if (/[\p{sc=Han}\p{sc=Katakana}]/u.test(part)) return words.some((word) => word.includes(part));
    return words.some((word) => (part.length < 3 || /\d/.test(part) ? word === part : word.startsWith(part)));
  };
  return wanted.length > 0 && wanted.every(isThere);
}

/** What each watched tag did, the largest share first. */
export function observe(
  watched: readonly { tag: string; label: string }[],
  contributions: readonly NamedContribution[],
): Observation[] {
  const moved = contributions.filter(
    ({ share, bands }, rank) => rank === 0 || share >= MOVED.share || Math.abs(bands ?? 0) >= MOVED.bands,
  );
  const steady = watched.filter(({ tag }) => !moved.some((each) => each.tag === tag));
  return [
    ...moved,
    ...steady.map(({ tag, label }) => ({ tag, label, direction: 'steady' as const, share: 0 })),
  ];
}

/** The evidence for and against a fault. Null unless one of its key symptoms is seen. */
export function weigh(
  symptoms: readonly Symptom[],
  observations: readonly Observation[],
): Omit<Cause, 'signature'> | null {
  const [supporting, against, unmeasured]: [Clue[], Clue[], string[]] = [[], [], []];
  const [explained, addressed] = [new Set<Observation>(), new Set<Observation>()];
  let [support, doubt, hasKey] = [0, 0, false];
  for (const { signal, aliases, direction, key } of symptoms) {
    const weight = key ? KEY_WEIGHT : 1;
    const tags = observations.filter(({ tag, label }) =>
      [signal, ...aliases].some((phrase) => mentions(label, phrase) || mentions(tag, phrase)),
    );
    const moved = tags.filter((each) => each.direction !== 'steady');
    // One of several like sensors is enough to show a move, but all must be still to show that there is none.
    const agreeing = (moved.length > 0 ? moved : tags).filter((each) => each.direction === direction);
    if (tags.length === 0) {
      unmeasured.push(signal);
      doubt += DOUBT.unmeasured * weight;
    } else if (agreeing.length > 0) {
      supporting.push(...agreeing.map((each) => clue(each, direction)));
      for (const each of agreeing) explained.add(each);
      support += weight;
      hasKey ||= key && direction !== 'steady';
    } else {
      against.push(clue(tags[0], direction));
      addressed.add(tags[0]);
      doubt += (moved.length > 0 ? DOUBT.opposite : DOUBT.absent) * weight;
    }
  }
  if (!hasKey) return null;

  const strays = observations.filter(
    (each) => each.share >= MOVED.share && !explained.has(each) && !addressed.has(each),
  );
  const shareOf = (list: Iterable<Observation>): number =>
    [...list].reduce((sum, { share }) => sum + share, 0);
  const coverage = shareOf(explained) / shareOf(observations);
  return {
    fit: (support / (support + doubt)) * Math.sqrt(coverage),
    supporting,
    against: [...against, ...strays.map((each) => clue(each, null))],
    unmeasured,
  };
}

const clue = ({ tag, label, direction }: Observation, expected: Clue['expected']): Clue => ({
  tag,
  label,
  expected,
  observed: direction,
});

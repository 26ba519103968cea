import { mean } from '@prodrome/numerics';
import type { Evidence } from '../incidents/evidence/evidence.ts';
import type { NamedContribution } from '../incidents/records/incident.entity.ts';
import type { Cause, Clue } from './fault-library.schemas.ts';
import type { Symptom } from './signature.entity.ts';

/** A tag has moved if it carries this share, or if at the incident's worst it lies this far towards its band's edge. */
const MOVED = { share: 0.15, bands: 0.7 };
/** The worst is this share of the rows in alarm, since a growing fault moves its lesser symptoms late. */
const WORST_SHARE = 0.25;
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

/** What each watched tag did. Those that moved head the list. */
export function observe(
  watched: readonly { tag: string; label: string }[],
  contributions: readonly Pick<NamedContribution, 'tag' | 'share' | 'direction'>[],
  {
    alarm,
    score,
    tags,
  }: Pick<Evidence, 'alarm' | 'score'> & { tags: Pick<Evidence['tags'][number], 'tag' | 'bands'>[] },
): Observation[] {
  const inAlarm = [...alarm.keys()]
    .filter((row) => alarm[row])
    .sort((a, b) => (score[b] ?? 0) - (score[a] ?? 0));
  const worst = inAlarm.slice(0, Math.ceil(WORST_SHARE * inAlarm.length));
  return watched
    .map(({ tag, label }): Observation => {
      const part = contributions.find((each) => each.tag === tag);
      if (part && (part === contributions[0] || part.share >= MOVED.share))
        return { tag, label, direction: part.direction, share: part.share };
      const bands = tags.find((each) => each.tag === tag)?.bands ?? [];
      const level = mean(worst.flatMap((row) => bands[row] ?? []));
      if (!(Math.abs(level) >= MOVED.bands)) return { tag, label, direction: 'steady', share: 0 };
      return { tag, label, direction: level > 0 ? 'high' : 'low', share: part?.share ?? 0 };
    })
    .sort((a, b) => Number(a.direction === 'steady') - Number(b.direction === 'steady') || b.share - a.share);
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
  const coverage = shareOf(explained) / (shareOf(observations) || 1);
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

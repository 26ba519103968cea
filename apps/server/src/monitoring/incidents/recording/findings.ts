import type { Contribution, Episode } from '@prodrome/engine';
import type { Incident, NamedContribution } from '../incident.entity.ts';
import { severityOf } from '../severity.ts';
import type { VersionFacts } from '../version-facts.ts';
import type { Case } from './cases.ts';

const MAX_CONTRIBUTIONS = 10;

export type Findings = Pick<
  Incident,
  | 'startedAt'
  | 'endedAt'
  | 'lastAlarmAt'
  | 'episodeCount'
  | 'level'
  | 'looksLike'
  | 'peakScore'
  | 'limit'
  | 'contributions'
  | 'tagsOut'
>;

const weightOf = (episode: Episode): number => episode.rows * severityOf(episode);

const greatest = (episodes: readonly Episode[], by: (episode: Episode) => number): Episode =>
  episodes.reduce((best, episode) => (by(episode) > by(best) ? episode : best));

/** One account of a case's episodes, of which it has at least one. Another version counts only where it carries it on. */
export function findingsOf(
  { versionId, runs }: Pick<Case, 'versionId' | 'runs'>,
  facts: Pick<VersionFacts, 'tags'>,
  earlier: readonly NamedContribution[] = [],
): Findings {
  const ordered = runs.toSorted((a, b) => a.episode.start - b.episode.start);
  const own = ordered.filter((run) => run.versionId === versionId).map(({ episode }) => episode);
  const ownEnd = own.reduce((end, { lastAlarmAt }) => Math.max(end, lastAlarmAt), -Infinity);
  const sequel = ordered
    .filter((run) => run.versionId !== versionId)
    .map(({ episode }) => episode)
    .filter(({ lastAlarmAt, end }) => lastAlarmAt > ownEnd || (lastAlarmAt === ownEnd && end === null));
  const episodes = [...own, ...sequel];
  const last = greatest(episodes, ({ lastAlarmAt }) => lastAlarmAt);
  const { peakScore, limit } = greatest(episodes, severityOf);
  return {
    startedAt: new Date(episodes[0].start),
    endedAt: episodes.some(({ end }) => end === null) ? null : new Date(last.lastAlarmAt),
    lastAlarmAt: new Date(last.lastAlarmAt),
    episodeCount: episodes.length,
    level: episodes.some(({ level }) => level === 'alarm') ? 'alarm' : 'warning',
    looksLike: greatest(episodes, weightOf).looksLike,
    peakScore,
    limit,
    contributions: pool(episodes, last).map((contribution) => named(contribution, facts, earlier)),
    tagsOut: [...last.tagsOut],
  };
}

function pool(episodes: readonly Episode[], last: Episode): Contribution[] {
  if (episodes.length === 1) return [...last.contributions];
  const total = episodes.reduce((sum, episode) => sum + weightOf(episode), 0);
  const parts = episodes.flatMap((episode) => episode.contributions.map((part) => ({ ...part, episode })));
  return [...Map.groupBy(parts, ({ tag }) => tag).values()]
    .map((ofTag): Contribution => {
      const sum = (of: (part: (typeof parts)[number]) => number): number =>
        ofTag.reduce((value, part) => value + of(part), 0);
      const shareOf = ({ share, episode }: (typeof parts)[number]): number =>
        (share * weightOf(episode)) / total;
      const { episode, ...latest } = ofTag[ofTag.length - 1];
      return {
        ...latest,
        direction: sum((part) => (part.direction === 'high' ? 1 : -1) * shareOf(part)) < 0 ? 'low' : 'high',
        share: sum(shareOf),
        deviation: sum((part) => part.deviation * part.episode.rows) / sum((part) => part.episode.rows),
        since: ofTag.find(({ since }) => since !== null)?.since ?? null,
        timeToLimit: episode === last ? latest.timeToLimit : null,
      };
    })
    .sort((a, b) => b.share - a.share)
    .slice(0, MAX_CONTRIBUTIONS);
}

function named(
  contribution: Contribution,
  { tags }: Pick<VersionFacts, 'tags'>,
  earlier: readonly NamedContribution[],
): NamedContribution {
  const { tag } = contribution;
  const facts = tags.find((each) => each.tag === tag);
  // A tag that the newer version does not read keeps the words that it had.
  const { label = tag, unit = '', signal = tag } = facts ?? earlier.find((each) => each.tag === tag) ?? {};
  return { ...contribution, label, unit, signal };
}

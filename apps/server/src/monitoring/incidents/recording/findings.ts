import type { Contribution, Alarm } from '@prodrome/engine';
import type { Incident, NamedContribution } from '../records/incident.entity.ts';
import { severityOf } from '../records/severity.ts';
import type { VersionFacts } from '../records/version-facts.ts';
import type { IncidentDraft } from './sorting.ts';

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

const weightOf = (alarm: Alarm): number => alarm.rows * severityOf(alarm);

const greatest = (alarms: readonly Alarm[], by: (alarm: Alarm) => number): Alarm =>
  alarms.reduce((best, alarm) => (by(alarm) > by(best) ? alarm : best));

/** One account of an incident's alarms, of which it has at least one. Another version counts only where it carries it on. */
export function findingsOf(
  { versionId, alarms: found }: Pick<IncidentDraft, 'versionId' | 'alarms'>,
  facts: Pick<VersionFacts, 'tags'>,
  earlier: readonly NamedContribution[] = [],
): Findings {
  const ordered = found.toSorted((a, b) => a.alarm.start - b.alarm.start);
  const own = ordered.filter((held) => held.versionId === versionId).map(({ alarm }) => alarm);
  const ownEnd = own.reduce((end, { lastAlarmAt }) => Math.max(end, lastAlarmAt), -Infinity);
  const sequel = ordered
    .filter((held) => held.versionId !== versionId)
    .map(({ alarm }) => alarm)
    .filter(({ lastAlarmAt, end }) => lastAlarmAt > ownEnd || (lastAlarmAt === ownEnd && end === null));
  const alarms = [...own, ...sequel];
  const last = greatest(alarms, ({ lastAlarmAt }) => lastAlarmAt);
  const { peakScore, limit } = greatest(alarms, severityOf);
  return {
    startedAt: new Date(alarms[0].start),
    endedAt: alarms.some(({ end }) => end === null) ? null : new Date(last.lastAlarmAt),
    lastAlarmAt: new Date(last.lastAlarmAt),
    episodeCount: alarms.length,
    level: alarms.some(({ level }) => level === 'alarm') ? 'alarm' : 'warning',
    looksLike: greatest(alarms, weightOf).looksLike,
    peakScore,
    limit,
    contributions: pool(alarms, last).map((contribution) => named(contribution, facts, earlier)),
    tagsOut: [...last.tagsOut],
  };
}

function pool(alarms: readonly Alarm[], last: Alarm): Contribution[] {
  if (alarms.length === 1) return [...last.contributions];
  const total = alarms.reduce((sum, alarm) => sum + weightOf(alarm), 0);
  const parts = alarms.flatMap((alarm) => alarm.contributions.map((part) => ({ ...part, alarm })));
  return [...Map.groupBy(parts, ({ tag }) => tag).values()]
    .map((ofTag): Contribution => {
      const sum = (of: (part: (typeof parts)[number]) => number): number =>
        ofTag.reduce((value, part) => value + of(part), 0);
      const shareOf = ({ share, alarm }: (typeof parts)[number]): number => (share * weightOf(alarm)) / total;
      const { alarm, ...latest } = ofTag[ofTag.length - 1];
      return {
        ...latest,
        direction: sum((part) => (part.direction === 'high' ? 1 : -1) * shareOf(part)) < 0 ? 'low' : 'high',
        share: sum(shareOf),
        deviation: sum((part) => part.deviation * part.alarm.rows) / sum((part) => part.alarm.rows),
        since: ofTag.find(({ since }) => since !== null)?.since ?? null,
        timeToLimit: alarm === last ? latest.timeToLimit : null,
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

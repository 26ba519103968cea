import { type Contribution, type TagAlarm, describeIncident, greatest } from '@prodrome/engine';
import type { Incident, NamedContribution } from '../records/incident.entity.ts';
import type { VersionFacts } from '../records/version-facts.ts';
import { type HeldAlarm, alarmsOf, isOpen } from './drafts.ts';
import { type Account, wordsFor } from './wording.ts';

export type Findings = Account &
  Pick<
    Incident,
    | 'title'
    | 'summary'
    | 'contributions'
    | 'lastAlarmAt'
    | 'episodeCount'
    | 'level'
    | 'looksLike'
    | 'peakScore'
    | 'limit'
    | 'tagsOut'
    | 'growth'
    | 'limitAt'
  >;

const dateOf = (time: number | null | undefined): Date | null =>
  typeof time === 'number' ? new Date(time) : null;

/** Another version's alarms count only where they carry the incident on, and not where they replay it. */
function counted(held: readonly HeldAlarm[], versionId: string): HeldAlarm[] {
  const ownEnd = held.reduce(
    (end, each) => (each.versionId === versionId ? Math.max(end, each.alarm.lastAlarmAt) : end),
    -Infinity,
  );
  return held.filter(
    (each) => each.versionId === versionId || each.alarm.lastAlarmAt > ownEnd || isOpen(each.alarm),
  );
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

function limitAtOf(holding: readonly TagAlarm[]): Date | null {
  const times = holding.flatMap(({ kind, start, lastAlarmAt, timeToLimit }) =>
    kind === 'limit' ? start : timeToLimit ? lastAlarmAt + timeToLimit.earliestMs : [],
  );
  return times.length > 0 ? new Date(Math.min(...times)) : null;
}

/** What is wrong now: the tag that brought the incident back, or else the leading one of those still in alarm. */
function subjectOf(
  alarms: readonly TagAlarm[],
  ranked: readonly Contribution[],
  focusTag: string | null,
): TagAlarm[] {
  const holding = alarms.filter(isOpen);
  const shown = holding.length > 0 ? holding : alarms;
  const pastLimit = holding.find(({ kind }) => kind === 'limit')?.tag;
  const tag =
    [focusTag, pastLimit, ...ranked.map((each) => each.tag)].find((name) =>
      shown.some((each) => each.tag === name),
    ) ?? shown[0].tag;
  return alarms.filter((alarm) => alarm.tag === tag);
}

/** The engine's account of an incident's alarms, of which it has at least one, in words that a person can read. */
export function findingsOf(
  all: readonly HeldAlarm[],
  { versionId, contributions: earlier, focusTag }: Pick<Incident, 'versionId' | 'contributions' | 'focusTag'>,
  facts: Pick<VersionFacts, 'tags' | 'timezone'>,
): Findings {
  const held = counted(all, versionId);
  const alarms = alarmsOf({ alarms: held });
  const found = describeIncident(alarms);
  const isFocusSeen = alarms.some((alarm) => alarm.tag === focusTag && isOpen(alarm) && !alarm.interruption);
  const unseen = greatest(
    held.filter(({ role, alarm }) => !isFocusSeen && role === 'own' && isOpen(alarm) && alarm.interruption),
    ({ alarm }) => alarm.weight,
  )?.alarm;
  const subject = unseen
    ? alarms.filter(({ tag }) => tag === unseen.tag)
    : subjectOf(alarms, found.contributions, focusTag);
  const about = describeIncident(subject);
  const [leader] = about.contributions;
  const latest = subject.find((alarm) => isOpen(alarm) && alarm.kind !== 'limit');
  const account = {
    kind: found.kind,
    startedAt: new Date(found.start),
    endedAt: dateOf(found.end),
    contributions: found.contributions.map((contribution) => named(contribution, facts, earlier)),
    tagsPastLimit: [...found.tagsPastLimit],
    interruption: unseen?.interruption?.cause ?? null,
    interruptedAt: dateOf(unseen?.interruption?.since),
  };
  const isOnlyPastLimit = subject.every(({ kind }) => kind === 'limit');
  return {
    ...account,
    ...wordsFor(
      { ...account, startedAt: new Date(about.start), isOnlyPastLimit, alarmCount: about.alarmCount },
      named(leader, facts, earlier),
      facts.timezone,
    ),
    lastAlarmAt: new Date(found.lastAlarmAt),
    episodeCount: found.alarmCount,
    level: found.level,
    looksLike: found.looksLike,
    peakScore: found.peakScore,
    limit: found.limit,
    tagsOut: [...found.tagsOut],
    growth: latest && leader.deviation !== 0 ? Math.max(0, latest.lateDeviation / leader.deviation) : 0,
    limitAt: limitAtOf(alarms.filter(isOpen)),
  };
}

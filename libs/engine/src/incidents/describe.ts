import type { ScoringModel } from '../model.ts';
import type { Alarm, Contribution, TagAlarm } from '../results.ts';
import { greatest } from './greatest.ts';
import { groupAlarms, incidentKindOf, incidentRules, type IncidentKind } from './group.ts';

const MAX_CONTRIBUTIONS = 10;
/** A tag is restless when its deviations so far cancel that less than this share of their size is left. */
const RESTLESS_SHARE = 0.4;

/** One problem on one machine. It holds while any of its alarms does. Safe as JSON. */
export interface Incident extends Alarm {
  readonly kind: IncidentKind;
  /** Times that it went into alarm, counting tags that were in alarm together once. */
  readonly alarmCount: number;
  /** Tags that passed an engineering limit. */
  readonly tagsPastLimit: readonly string[];
}

const sum = (alarms: readonly TagAlarm[], of: (alarm: TagAlarm) => number): number =>
  alarms.reduce((total, alarm) => total + of(alarm), 0);

/** An incident, and each group of its alarms, has at least one. */
const alarmWithMost = (alarms: readonly TagAlarm[], by: (alarm: TagAlarm) => number): TagAlarm =>
  greatest(alarms, by) as TagAlarm;

/** A limit's "expected" value is only the limit, so the detector's own alarms speak for a tag that has both. */
function contributionOf(all: readonly TagAlarm[], totalWeight: number): Contribution {
  const judged = all.filter(({ kind }) => kind !== 'limit');
  const alarms = judged.length > 0 ? judged : all;
  const { tag, actual, expected, timeToLimit, direction } = alarmWithMost(
    alarms,
    ({ lastAlarmAt }) => lastAlarmAt,
  );
  const deviation = sum(alarms, (alarm) => alarm.deviation * alarm.rows) / sum(alarms, ({ rows }) => rows);
  const swing = sum(alarms, (alarm) => (alarm.swing ?? 0) * alarm.rows) / sum(alarms, ({ rows }) => rows);
  return {
    tag,
    direction: deviation === 0 ? direction : deviation < 0 ? 'low' : 'high',
    share: sum(all, ({ weight }) => weight) / totalWeight || 0,
    deviation,
    actual,
    expected,
    since: alarmWithMost(all, ({ since }) => -since).since,
    timeToLimit,
    ...(Math.abs(deviation) < RESTLESS_SHARE * swing && { isRestless: true }),
  };
}

/** Alarms that overlap in time, together. */
function overlapping(alarms: readonly TagAlarm[]): TagAlarm[][] {
  const groups: TagAlarm[][] = [];
  let until = -Infinity;
  for (const alarm of alarms.toSorted((a, b) => a.start - b.start)) {
    if (alarm.start > until) groups.push([]);
    groups[groups.length - 1].push(alarm);
    until = Math.max(until, alarm.end ?? Infinity);
  }
  return groups;
}

const byTag = (alarms: readonly TagAlarm[]): TagAlarm[][] => [
  ...Map.groupBy(alarms, ({ tag }) => tag).values(),
];

/** One account of an incident's alarms, of which it has at least one. */
export function describeIncident(alarms: readonly TagAlarm[]): Incident {
  const last = alarmWithMost(alarms, ({ lastAlarmAt }) => lastAlarmAt);
  const { peakScore, limit } = alarmWithMost(alarms, (alarm) => alarm.peakScore / alarm.limit);
  const totalWeight = sum(alarms, ({ weight }) => weight);
  const together = overlapping(alarms);
  const rowsOf = (group: TagAlarm[]): number =>
    Math.max(
      ...byTag(group).map((own) => sum(own, ({ kind, rows }) => (kind === 'limit' ? 0 : rows))),
      alarmWithMost(group, ({ rows }) => rows).rows,
    );
  return {
    kind: incidentKindOf(last),
    start: together[0][0].start,
    end: alarms.some(({ end }) => end === null) ? null : last.lastAlarmAt,
    lastAlarmAt: last.lastAlarmAt,
    rows: together.reduce((total, group) => total + rowsOf(group), 0),
    alarmCount: together.length,
    peakScore,
    limit,
    level: alarms.some(({ level }) => level === 'alarm') ? 'alarm' : 'warning',
    looksLike: alarmWithMost(alarms, ({ weight }) => weight).looksLike,
    contributions: byTag(alarms)
      .map((own) => contributionOf(own, totalWeight))
      .sort((a, b) => b.share - a.share)
      .slice(0, MAX_CONTRIBUTIONS),
    tagsOut: last.tagsOut,
    tagsPastLimit: [...new Set(alarms.filter(({ kind }) => kind === 'limit').map(({ tag }) => tag))],
  };
}

/** The incidents that would open if nobody reviewed them, and the harmless changes, each in the order of time. */
export function findIncidents(
  model: Pick<ScoringModel, 'settings' | 'intervalMs'>,
  alarms: readonly TagAlarm[],
): { incidents: Incident[]; changes: Incident[] } {
  const found = groupAlarms(alarms, incidentRules(model)).map((members) =>
    describeIncident(members.map(({ alarm }) => alarm)),
  );
  return {
    incidents: found.filter(({ kind }) => kind !== 'change'),
    changes: found.filter(({ kind }) => kind === 'change'),
  };
}

import type { ScoringModel } from '../model.ts';
import type { TagAlarm } from '../results.ts';

/** On slow rows, a fault that takes a few rows to show in a second tag has still followed soon. */
const MIN_SPREAD_ROWS = 6;
/** A fault that took long to build up may take this many times as long to bring other tags over their limits. */
const BUILD_UP_FACTOR = 3;
/** A tag crept in if it took this many rows to reach its limit. A growing fault takes so many times as long to spread. */
const CREEP_ROWS = 8;
const CREEP_FACTOR = 6;

/** A `change` is listed and calls nobody. An `outside-range` asks for the model to be taught, not for a repair. */
export type IncidentKind = 'fault' | 'change' | 'outside-range';

/** An incident's `own` tags say what the problem is. A `companion` only came along with one of their alarms. */
export type MemberRole = 'own' | 'companion';

/** A tag, and the way that it has gone. */
export type Move = Pick<TagAlarm, 'tag' | 'direction'>;

export interface Member {
  readonly alarm: TagAlarm;
  readonly role: MemberRole;
}

export interface IncidentRules {
  readonly repeatMs: number;
  readonly spreadMs: number;
  readonly creepMs: number;
}

export function incidentRules({
  settings,
  intervalMs,
}: Pick<ScoringModel, 'settings' | 'intervalMs'>): IncidentRules {
  const { repeatMs, spreadMs } = settings.incidents;
  return {
    repeatMs,
    spreadMs: Math.max(spreadMs, MIN_SPREAD_ROWS * intervalMs),
    creepMs: CREEP_ROWS * intervalMs,
  };
}

export const incidentKindOf = ({ kind }: Pick<TagAlarm, 'kind'>): IncidentKind =>
  kind === 'deviation' || kind === 'limit' ? 'fault' : kind;

/** The same for every report of one alarm, as it grows from chunk to chunk. */
export const alarmKey = ({ kind, direction, start, tag }: TagAlarm): string =>
  `${kind} ${direction} ${start} ${tag}`;

/** The alarms of earlier chunks, with those that a later chunk added or reported again. */
export const mergeTagAlarms = (earlier: readonly TagAlarm[], later: readonly TagAlarm[]): TagAlarm[] => [
  ...new Map([...earlier, ...later].map((alarm) => [alarmKey(alarm), alarm])).values(),
];

export const isSameMove = (a: Move, b: Move): boolean => a.tag === b.tag && a.direction === b.direction;

const isOnAt = ({ start, end }: TagAlarm, time: number, slackMs: number): boolean =>
  start <= time && time <= (end ?? Infinity) + slackMs;

/** A tag that only followed others in this incident, and now comes alone, is news. */
function repeats(own: readonly TagAlarm[], alarm: TagAlarm, { repeatMs, spreadMs }: IncidentRules): boolean {
  const same = own.filter((other) => isSameMove(other, alarm));
  return (
    same.some((other) => isOnAt(other, alarm.start, repeatMs)) &&
    (isSameMove(own[0], alarm) ||
      same.some(({ ledAt }) => ledAt !== null && ledAt <= alarm.start) ||
      own.some((other) => isOnAt(other, alarm.start, spreadMs)))
  );
}

/** Counted from each tag's first alarm: a known fault that comes and goes must not swallow a new one. */
function spreads(own: readonly TagAlarm[], alarm: TagAlarm, { spreadMs, creepMs }: IncidentRules): boolean {
  const seen = new Set<string>();
  return own.some(({ tag, since, start, end }) => {
    if (seen.has(tag)) return false;
    seen.add(tag);
    // A bearing that heats shakes some hours later: both creep in, and the first still holds.
    const isGrowing =
      Math.min(start - since, alarm.start - alarm.since) >= creepMs && (end ?? Infinity) >= alarm.start;
    const soon = start + (isGrowing ? CREEP_FACTOR : 1) * spreadMs;
    return (
      start - spreadMs <= alarm.start &&
      alarm.since <= soon &&
      alarm.start <= soon + BUILD_UP_FACTOR * (start - since)
    );
  });
}

function accompanies(own: readonly TagAlarm[], alarm: TagAlarm, { spreadMs }: IncidentRules): boolean {
  return (
    alarm.ledAt === null &&
    own.some((other) => Math.abs(alarm.start - other.start) <= spreadMs && isOnAt(other, alarm.start, 0))
  );
}

const TESTS = [
  [repeats, 'own'],
  [spreads, 'own'],
  [accompanies, 'companion'],
] as const;

/**
 * Which of a machine's incidents an alarm belongs to, or undefined when it is a new problem. Incidents and their
 * members are in the order of their starts. A companion that comes to lead must be placed again.
 */
export function placeAlarm(
  incidents: readonly (readonly Member[])[],
  alarm: TagAlarm,
  rules: IncidentRules,
): { index: number; role: MemberRole } | undefined {
  const owned = incidents.map((members) =>
    members
      .filter((member) => member.role === 'own' && incidentKindOf(member.alarm) === incidentKindOf(alarm))
      .map((member) => member.alarm),
  );
  for (const [test, role] of TESTS) {
    const index = owned.findLastIndex((own) => test(own, alarm, rules));
    if (index >= 0) return { index, role };
  }
  return undefined;
}

/** Among alarms that start together, the one that led comes first, so that the others can follow it. */
export const byStart = (a: TagAlarm, b: TagAlarm): number =>
  a.start - b.start ||
  Number(b.ledAt === b.start) - Number(a.ledAt === a.start) ||
  (alarmKey(a) < alarmKey(b) ? -1 : 1);

/** Sorts a machine's alarms into problems. The order in which they are given does not matter. */
export function groupAlarms(alarms: readonly TagAlarm[], rules: IncidentRules): Member[][] {
  const all: Member[][] = [];
  let recent: Member[][] = [];
  for (const alarm of alarms.toSorted(byStart)) {
    const reach = Math.max(rules.repeatMs, rules.spreadMs);
    recent = recent.filter((members) =>
      members.findLast((member) => isOnAt(member.alarm, alarm.start, reach)),
    );
    const place = placeAlarm(recent, alarm, rules);
    if (place) {
      recent[place.index].push({ alarm, role: place.role });
      continue;
    }
    const members: Member[] = [{ alarm, role: 'own' }];
    all.push(members);
    recent.push(members);
  }
  return all;
}

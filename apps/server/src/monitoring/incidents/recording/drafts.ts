import {
  type IncidentKind,
  type Member,
  type Move,
  type TagAlarm,
  incidentKindOf,
  isSameMove,
} from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import type { Verdict } from '../records/incident.entity.ts';
import type { Scope } from '../records/scope.ts';

/** A tag with fewer rows in alarm than this share of the longest's only passed through the incident. */
const MAIN_SHARE = 0.25;

/** One of an incident's alarms, and the version that found it. */
export interface HeldAlarm extends Member {
  readonly versionId: string;
  /** The scoring that raised it is gone, so nothing more will be heard of it. It stays in its incident. */
  readonly orphaned: boolean;
}

/** An incident, as far as sorting needs to know it. */
export interface IncidentDraft {
  readonly id: string;
  readonly kind: IncidentKind;
  /** A person has worked on it, so it keeps its alarms and is never merged away. */
  readonly touched: boolean;
  /** What was judged is never rewritten. It can only go on. */
  readonly verdict: Verdict | null;
  /** Set while it is closed or shelved. */
  readonly scope: Scope | null;
  /** It has yet to be seen healthy for long enough. */
  readonly followed: boolean;
  /** Its time and its tags as they were stored, by which it is known again when its alarms have changed. */
  readonly was: TimeRange & { readonly moves: readonly Move[] };
  alarms: readonly HeldAlarm[];
  mergedInto?: IncidentDraft;
}

export const isOpen = ({ end }: TagAlarm): boolean => end === null;

export const ended = (alarm: TagAlarm, at = alarm.lastAlarmAt): TagAlarm => ({
  ...alarm,
  end: at,
  interruption: null,
});

export const isSameProblem = (a: TagAlarm, b: TagAlarm): boolean =>
  isSameMove(a, b) && incidentKindOf(a) === incidentKindOf(b);

export const alarmsOf = ({ alarms }: Pick<IncidentDraft, 'alarms'>): TagAlarm[] =>
  alarms.map(({ alarm }) => alarm);

/** The alarms of the tags that say what the problem is. */
export function mainAlarms(held: readonly HeldAlarm[]): TagAlarm[] {
  const rows = new Map<string, number>();
  for (const { alarm } of held.filter(({ role }) => role === 'own'))
    rows.set(alarm.tag, (rows.get(alarm.tag) ?? 0) + alarm.rows);
  const most = Math.max(...rows.values());
  return alarmsOf({ alarms: held }).filter(({ tag }) => (rows.get(tag) ?? 0) >= MAIN_SHARE * most);
}

/** The longest time between alarms in which none of them held. */
export function longestPause(alarms: readonly TagAlarm[]): number {
  let [longest, until] = [0, NaN];
  for (const { start, end } of alarms.toSorted((a, b) => a.start - b.start)) {
    if (start - until > longest) longest = start - until;
    if (!(until > (end ?? Infinity))) until = end ?? Infinity;
  }
  return longest;
}

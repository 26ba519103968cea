import { type TagAlarm, alarmKey } from '@prodrome/engine';
import { isDeepStrictEqual } from 'node:util';
import type { Rescored } from '../../scoring/alarm-sink.ts';
import { type HeldAlarm, type IncidentDraft, ended, isOpen } from './drafts.ts';

// Brings stored alarms up to date with what scoring has found. Which incident a new one belongs to is for sorting.

export interface Report {
  readonly versionId: string;
  readonly alarms: readonly TagAlarm[];
  readonly rescored?: Rescored;
}

export interface Update {
  /** Alarms that no incident holds yet. */
  readonly fresh: TagAlarm[];
  /** Alarms that start from this time on may belong elsewhere now. Infinity if none can. */
  readonly sortFrom: number;
}

/** A replay that stops short of the watermark cannot know that an alarm still holds. */
const asFound = (alarm: TagAlarm, rescored?: Rescored): TagAlarm =>
  isOpen(alarm) && rescored && rescored.rest !== 'none' ? ended(alarm) : alarm;

const orphan = (held: HeldAlarm): HeldAlarm =>
  isOpen(held.alarm) && !held.orphaned ? { ...held, orphaned: true } : held;

function reportedAgain(held: HeldAlarm, alarm: TagAlarm, isJudged: boolean, rescored?: Rescored): HeldAlarm {
  const known = held.alarm;
  const anew = { ...held, alarm: asFound(alarm, rescored), orphaned: false };
  if (alarm.lastAlarmAt > known.lastAlarmAt) return anew;
  if (anew.alarm !== alarm) return held;
  if (alarm.lastAlarmAt < known.lastAlarmAt && (isJudged || !rescored)) return rescored ? orphan(held) : held;
  return isDeepStrictEqual(anew, held) ? held : anew;
}

/** What is left of an alarm that scoring has not mentioned. */
function unreported(held: HeldAlarm, isJudged: boolean, rescored?: Rescored): HeldAlarm | null {
  // Scoring repeats an alarm until it ends.
  if (!rescored) return orphan(held);
  const { alarm } = held;
  const { from, to, rest } = rescored;
  const goesOn = rest !== 'none' && (alarm.lastAlarmAt > to || isOpen(alarm));
  if ((alarm.end ?? Infinity) < from || alarm.start > to || (goesOn && rest === 'right')) return held;
  if (isJudged || (held.orphaned && alarm.start < from) || alarm.lastAlarmAt < from) return orphan(held);
  return alarm.lastAlarmAt > to && rest === 'stale' ? { ...held, alarm: { ...alarm, start: to + 1 } } : null;
}

/** The first time from which a change to an alarm can alter how alarms are sorted. */
function reachOf(before: TagAlarm, after: TagAlarm | undefined): number {
  if (!after || (['start', 'since', 'ledAt'] as const).some((field) => before[field] !== after[field]))
    return before.start;
  return before.end === after.end ? Infinity : Math.min(before.end ?? Infinity, after.end ?? Infinity);
}

/** Giving the same report again changes nothing. */
export function updateAlarms(
  drafts: readonly IncidentDraft[],
  { versionId, alarms, rescored }: Report,
): Update {
  const reported = new Map(alarms.map((alarm) => [alarmKey(alarm), alarm]));
  let sortFrom = Infinity;
  for (const draft of drafts) {
    const isJudged = draft.verdict !== null;
    draft.alarms = draft.alarms.flatMap((held) => {
      if (held.versionId !== versionId) return [held];
      const key = alarmKey(held.alarm);
      const alarm = reported.get(key);
      reported.delete(key);
      const next = alarm
        ? reportedAgain(held, alarm, isJudged, rescored)
        : unreported(held, isJudged, rescored);
      sortFrom = Math.min(sortFrom, reachOf(held.alarm, next?.alarm));
      return next ?? [];
    });
  }
  const fresh = [...reported.values()].map((alarm) => asFound(alarm, rescored));
  return { fresh, sortFrom: fresh.reduce((first, { start }) => Math.min(first, start), sortFrom) };
}

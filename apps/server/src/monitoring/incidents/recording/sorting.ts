import type { Alarm } from '@prodrome/engine';
import { randomUUID } from 'node:crypto';
import type { TimeRange } from '@prodrome/sdk';

// Sorts a model's alarms into incidents. It goes by the data's times alone, and stores nothing.

/** An alarm, and the version that found it. */
export interface VersionAlarm {
  readonly versionId: string;
  readonly alarm: Alarm;
}

/** An incident, as far as sorting needs to know it. */
export interface IncidentDraft {
  readonly id: string;
  readonly versionId: string;
  /** A person has worked on it, so it is never merged away. */
  readonly touched: boolean;
  /** It has a verdict, so what was judged is never rewritten. It can only go on. */
  readonly judged: boolean;
  from: number;
  to: number;
  alarms: VersionAlarm[];
  changed: boolean;
  mergedInto?: IncidentDraft;
}

export interface Sorting {
  readonly versionId: string;
  /** Alarms with no longer a pause between them are one incident. */
  readonly gapMs: number;
  /** Planned maintenance, without overlaps. */
  readonly quiet: readonly TimeRange[];
}

export const rangeOf = ({ start, lastAlarmAt }: Alarm): TimeRange => ({ from: start, to: lastAlarmAt });

export const areNear = (a: TimeRange, b: TimeRange, gapMs: number): boolean =>
  a.from <= b.to + gapMs && b.from <= a.to + gapMs;

const ended = (alarm: Alarm, at = alarm.lastAlarmAt): Alarm => ({
  ...alarm,
  lastAlarmAt: at,
  end: at,
});

/** Takes in alarms as scoring moves forward. Giving the same ones again changes nothing. */
export function addAlarms(
  drafts: IncidentDraft[],
  alarms: readonly Alarm[],
  watermark: number,
  sorting: Sorting,
): void {
  for (const alarm of alarms) place(drafts, alarm, sorting, false);
  // Scoring repeats an alarm until it ends, so one that it has passed in silence is over.
  const starts = new Set(alarms.map(({ start }) => start));
  rewrite(drafts, sorting.versionId, (old) =>
    old.end === null && old.lastAlarmAt < watermark && !starts.has(old.start) ? ended(old) : old,
  );
}

export function endAlarms(drafts: IncidentDraft[], versionId: string): void {
  rewrite(drafts, versionId, (old) => (old.end === null ? ended(old) : old));
}

/** Makes `alarms` the version's whole account of the range. */
export function replaceAlarms(
  drafts: IncidentDraft[],
  range: TimeRange,
  alarms: readonly Alarm[],
  watermark: number,
  sorting: Sorting,
): void {
  const starts = new Set(alarms.map(({ start }) => start));
  rewrite(
    drafts.filter(({ judged }) => !judged),
    sorting.versionId,
    (old) => (starts.has(old.start) ? old : outside(old, range)),
  );
  for (const alarm of alarms) {
    const isCutShort = alarm.end === null && range.to < watermark;
    place(drafts, isCutShort ? ended(alarm) : alarm, sorting, !isCutShort);
  }
}

/** What is left of an alarm when the range is taken from one of its ends. */
function outside(alarm: Alarm, { from, to }: TimeRange): Alarm | null {
  const [beginsBefore, endsAfter] = [alarm.start < from, alarm.lastAlarmAt > to];
  if (alarm.lastAlarmAt < from || alarm.start > to || (beginsBefore && endsAfter)) return alarm;
  if (beginsBefore) return ended(alarm, from - 1);
  return endsAfter ? { ...alarm, start: to + 1 } : null;
}

function rewrite(
  drafts: readonly IncidentDraft[],
  versionId: string,
  change: (alarm: Alarm) => Alarm | null,
): void {
  for (const each of drafts) {
    each.alarms = each.alarms.flatMap((held) => {
      const alarm = held.versionId === versionId ? change(held.alarm) : held.alarm;
      if (alarm === held.alarm) return [held];
      each.changed = true;
      return alarm ? [{ versionId, alarm }] : [];
    });
  }
}

function place(
  drafts: IncidentDraft[],
  alarm: Alarm,
  { versionId, gapMs, quiet }: Sorting,
  mayShrink: boolean,
): void {
  const range = rangeOf(alarm);
  const isSame = (held: VersionAlarm): boolean =>
    held.versionId === versionId && held.alarm.start === alarm.start;
  const holder = drafts.find(({ alarms }) => alarms.some(isSame));
  const known = holder?.alarms.find(isSame)?.alarm;
  if (holder && known) {
    if (known.lastAlarmAt > alarm.lastAlarmAt && (!mayShrink || holder.judged)) return;
    const isRepeat = known.lastAlarmAt === alarm.lastAlarmAt && known.end === alarm.end;
    if (isRepeat && (!mayShrink || holder.judged)) return;
    holder.alarms = holder.alarms.filter((held) => !isSame(held));
    holder.changed = true;
  }

  const near = drafts
    .filter((each) => !each.mergedInto && (each === holder || areNear(each, range, gapMs)))
    .sort((a, b) => a.from - b.from);
  // Under maintenance an alarm can carry an incident on, but not begin one.
  const isQuiet = quiet.some(({ from, to }) => from <= range.from && range.to <= to);
  if (isQuiet && !near.some((each) => each === holder || each.from <= range.to)) return;
  if (near.length === 0) {
    const fresh = {
      id: randomUUID(),
      versionId,
      touched: false,
      judged: false,
      ...range,
      alarms: [],
      changed: true,
    };
    drafts.push(fresh);
    near.push(fresh);
  }
  const target = mergeBridged(near, versionId);
  if (target.judged && target !== holder && range.to <= target.to && alarm.end !== null) return;
  take(target, [{ versionId, alarm }], range);
}

/** An alarm that reaches several incidents makes one of them, as far as that loses nobody's work. Returns the last. */
function mergeBridged(near: readonly IncidentDraft[], versionId: string): IncidentDraft {
  const fixed = near.filter((each) => each.touched || each.versionId !== versionId);
  const kept = fixed.length > 0 ? fixed : near.slice(0, 1);
  for (const each of near.filter((candidate) => !kept.includes(candidate))) {
    take(kept[0], each.alarms, each);
    each.alarms = [];
    each.mergedInto = kept[0];
  }
  return kept[kept.length - 1];
}

function take(target: IncidentDraft, alarms: readonly VersionAlarm[], { from, to }: TimeRange): void {
  target.alarms = target.alarms.concat(alarms);
  target.from = Math.min(target.from, from);
  target.to = Math.max(target.to, to);
  target.changed = true;
}

import type { Interruption, TagAlarm } from '@prodrome/engine';
import { DAY_MS } from '@prodrome/sdk';
import type { LatestScore } from '../../scoring/watch.entity.ts';
import { type HeldAlarm, type IncidentDraft, ended, isOpen, isSameProblem } from './drafts.ts';
import { type Recording, couldRaise, judgedRows } from './recording.ts';

// An alarm outlives the version that raised it, until the next takes it over or has seen its tag healthy.

/** Rows in which a detector that starts afresh finds a standing fault. A slow one takes as long as it did before. */
const FINDING_ROWS = 30;

function causeIn({ status, tagIssues }: LatestScore, { tag, kind }: TagAlarm): Interruption | undefined {
  if (status === 'stopped' || status === 'settling') return 'stopped';
  if (status === 'no-data') return 'no-data';
  if (tagIssues.some((issue) => issue.tag === tag && ['missing', 'stuck'].includes(issue.status)))
    return 'sensor-lost';
  return status === 'outside-range' && kind !== 'outside-range' ? status : undefined;
}

function interrupted(alarm: TagAlarm, cause: Interruption | undefined, since: number): TagAlarm {
  if (cause === alarm.interruption?.cause) return alarm;
  const stoppedAt = cause === 'stopped' ? since : alarm.stoppedAt;
  return { ...alarm, interruption: cause ? { cause, since } : null, stoppedAt };
}

async function fateOf(
  recording: Recording,
  { alarm, role }: HeldAlarm,
  reported: readonly TagAlarm[],
): Promise<TagAlarm> {
  const { source, facts } = recording;
  const watermark = source.watermark.getTime();
  if (!source.latest || watermark <= alarm.lastAlarmAt) return alarm;
  if (!couldRaise(recording, alarm)) return ended(alarm);
  const cause = role === 'own' ? causeIn(source.latest, alarm) : undefined;
  const heir = reported.find(
    (other) => isSameProblem(other, alarm) && other.lastAlarmAt >= alarm.lastAlarmAt,
  );
  // A long stop is not searched again on each of its rows.
  if (!heir && cause && cause === alarm.interruption?.cause) return alarm;
  const rows = Math.max(
    FINDING_ROWS,
    Math.ceil(Math.min(DAY_MS, alarm.start - alarm.since) / facts.intervalMs),
  );
  const range = { from: alarm.lastAlarmAt + 1, to: heir ? heir.start - 1 : watermark };
  const { count } = await judgedRows(recording, role === 'own' ? [alarm.tag] : [], range, rows);
  if (count === rows) return ended(alarm);
  return heir ? ended(alarm, Math.max(alarm.lastAlarmAt, heir.start)) : interrupted(alarm, cause, watermark);
}

export async function settleOrphans(
  recording: Recording,
  drafts: readonly IncidentDraft[],
  reported: readonly TagAlarm[],
): Promise<void> {
  for (const draft of drafts) {
    for (const held of draft.alarms.filter(({ orphaned, alarm }) => orphaned && isOpen(alarm))) {
      const alarm = await fateOf(recording, held, reported);
      if (alarm !== held.alarm)
        draft.alarms = draft.alarms.map((each) => (each === held ? { ...held, alarm } : each));
    }
  }
}

/** Call when a version stops being live. */
export function orphanAlarms(drafts: readonly IncidentDraft[], hasSuccessor: boolean): void {
  for (const draft of drafts) {
    draft.alarms = draft.alarms.map((held) =>
      isOpen(held.alarm)
        ? { ...held, orphaned: true, alarm: hasSuccessor ? held.alarm : ended(held.alarm) }
        : held,
    );
  }
}

import { greatest } from '@prodrome/engine';
import { Injectable } from '@nestjs/common';
import type { Interruption } from '@prodrome/engine';
import { HOUR_MS } from '@prodrome/sdk';
import { SYSTEM } from '../../../core/access/actor.ts';
import { EventBus } from '../../../core/events/event-bus.ts';
import { quietRanges } from '../../maintenance/maintenance.repository.ts';
import { mutedTagsSince } from '../../scoring/muted-tags.repository.ts';
import { evidenceWindow, keepEvidence } from '../evidence/evidence.repository.ts';
import { IncidentListeners } from '../records/incident-listeners.ts';
import type { Incident, Verdict } from '../records/incident.entity.ts';
import { addActivity, amend } from '../records/incidents.repository.ts';
import { BACK_IN_INBOX } from '../records/severity.ts';
import type { VersionFacts } from '../records/version-facts.ts';
import { type IncidentDraft, alarmsOf, isOpen, longestPause, mainAlarms } from './drafts.ts';
import type { Written } from './incident-writer.ts';
import { type Recording, couldRaise, judgedRows } from './recording.ts';

/** The least running time for which an incident's tags must be healthy before that is told. */
const CALM_MS = HOUR_MS;
const CALM_ROWS = 10;
/** A shorter loss of a sensor or of data is no news. */
const LOSS_MS = HOUR_MS / 4;
const LOSS_ROWS = 5;
/** A machine that cycles, or a sensor that comes and goes, is told of once a shift. */
const RETELL_MS = 8 * HOUR_MS;
/** These say that the machine itself is well. */
const HEALTHY_VERDICTS: readonly (Verdict | null)[] = ['new-normal', 'sensor-fault', 'false-alarm'];

/** A fault that has come and gone, or that took long to show, must stay away for longer. */
function calmNeeded(draft: IncidentDraft, { intervalMs, rules }: VersionFacts): number {
  const alarms = alarmsOf(draft);
  const buildUp = alarms.reduce((longest, { start, since }) => Math.max(longest, start - since), 0);
  const patience = Math.min(rules.repeatMs, Math.max(2 * longestPause(alarms), buildUp));
  return Math.max(CALM_MS, CALM_ROWS * intervalMs, patience);
}

/** Keeps incidents up with scoring, and tells how each has come to an end, or why that cannot be seen. */
@Injectable()
export class IncidentFollower {
  constructor(
    private readonly listeners: IncidentListeners,
    private readonly events: EventBus,
  ) {}

  /** Returns the time of the first row that could change anything, other than by an alarm. */
  async follow(recording: Recording, all: readonly Written[]): Promise<Date | null> {
    const { manager, source, facts, rescored } = recording;
    if (rescored?.rest === 'stale') return source.watermark;
    const watermark = source.watermark.getTime();
    let next = Infinity;
    for (const written of all.filter(({ incident }) => incident.followed)) {
      const { incident, draft } = written;
      await keepEvidence(manager, incident, source, facts);
      const lacksEvidence = watermark < evidenceWindow(incident, facts).to;
      const hasOrphans = draft.alarms.some(({ orphaned, alarm }) => orphaned && isOpen(alarm));
      const lossDueAt = await this.followInterruptions(recording, written);
      const calmDueAt = incident.endedAt ? await this.followCalm(recording, written, all) : Infinity;
      if (incident.endedAt && calmDueAt === Infinity && !lacksEvidence)
        await amend(manager, incident, { followed: false });
      next = Math.min(next, lossDueAt, calmDueAt, lacksEvidence || hasOrphans ? watermark : Infinity);
    }
    return next === Infinity ? null : new Date(next);
  }

  /** Returns when a loss will have lasted long enough to tell. */
  private async followInterruptions(recording: Recording, written: Written): Promise<number> {
    const { incident, draft } = written;
    if (incident.kind !== 'fault' || HEALTHY_VERDICTS.includes(incident.verdict)) return Infinity;
    const own = draft.alarms.filter(({ role }) => role === 'own');
    const stoppedAt = greatest(own, ({ alarm }) => alarm.stoppedAt ?? -Infinity)?.alarm.stoppedAt ?? null;
    if (stoppedAt !== null) await this.tellInterruption(recording, written, 'stopped', stoppedAt);

    const { interruption, interruptedAt } = incident;
    if (!interruption || !interruptedAt || interruption === 'stopped') return Infinity;
    const dueAt = interruptedAt.getTime() + Math.max(LOSS_MS, LOSS_ROWS * recording.facts.intervalMs);
    if (recording.source.watermark.getTime() < dueAt) return dueAt;
    if (interruption === 'sensor-lost') {
      // Whoever muted the tag knows that it is no longer judged.
      const muted = await mutedTagsSince(recording.manager, recording.source.modelId, interruptedAt);
      if (own.every(({ alarm }) => !isOpen(alarm) || !alarm.interruption || muted.includes(alarm.tag)))
        return Infinity;
    }
    await this.tellInterruption(recording, written, interruption, interruptedAt.getTime());
    return Infinity;
  }

  private async tellInterruption(
    { manager, source }: Recording,
    { incident, draft: { scope } }: Written,
    cause: Interruption,
    at: number,
  ): Promise<void> {
    const toldAt = incident.interruptionsTold[cause] ?? -Infinity;
    // After a decision, only the first of each is news.
    if (scope ? at <= scope.at || toldAt > scope.at : at < toldAt + RETELL_MS) return;
    const planned = await quietRanges(manager, source.assetId, new Date(at));
    if (planned.some(({ from }) => from.getTime() <= at)) return;
    // A confirmed fault's stop is likely its repair.
    const comesBack = scope && cause === 'stopped' && incident.verdict !== 'confirmed-fault';
    await amend(manager, incident, {
      interruptionsTold: { ...incident.interruptionsTold, [cause]: at },
      ...(comesBack && !incident.worsened && { ...BACK_IN_INBOX, focusTag: null }),
    });
    await addActivity(manager, SYSTEM, incident, {
      kind: 'interrupted',
      details: { cause, at: new Date(at).toISOString() },
    });
    await this.listeners.tell(manager, 'interrupted', incident, { cause, at: new Date(at) });
    await this.publish({ manager }, incident);
  }

  /** Counts the running time in which its tags were seen healthy. Returns when that could be enough, or Infinity. */
  private async followCalm(
    recording: Recording,
    { incident, draft }: Written,
    all: readonly Written[],
  ): Promise<number> {
    const { manager, source, facts, rescored } = recording;
    const main = mainAlarms(draft.alarms);
    if (!main.every((alarm) => couldRaise(recording, alarm))) return Infinity;
    const tags = [...new Set(main.map(({ tag }) => tag))];
    const lastAlarmAt = incident.lastAlarmAt.getTime();
    const troubleAt = all
      .filter((other) => other.draft !== draft && other.draft.kind === draft.kind)
      .flatMap((other) => mainAlarms(other.draft.alarms))
      .filter(({ tag, end }) => tags.includes(tag) && (end ?? Infinity) > lastAlarmAt)
      .reduce((first, { start }) => Math.min(first, start), Infinity);

    const { calmMs, calmUntil } = rescored ? { calmMs: 0, calmUntil: null } : incident;
    const missingRows = Math.ceil((calmNeeded(draft, facts) - calmMs) / facts.intervalMs);
    if (missingRows <= 0) return Infinity;
    const from = (calmUntil?.getTime() ?? lastAlarmAt) + 1;
    const to = Math.min(source.watermark.getTime(), troubleAt - 1);
    const { count, last } = await judgedRows(recording, tags, { from, to }, missingRows);
    const isCalm = count === missingRows;
    await amend(manager, incident, {
      calmMs: calmMs + count * facts.intervalMs,
      calmUntil: isCalm ? last : new Date(Math.max(from - 1, to)),
    });
    // Where one of its tags is in trouble again, that incident has the news.
    if (!isCalm) return troubleAt < Infinity ? Infinity : to + (missingRows - count) * facts.intervalMs;
    if (!incident.returnTold) {
      await amend(manager, incident, { returnTold: true });
      await addActivity(manager, SYSTEM, incident, { kind: 'returned-to-normal' });
      await this.listeners.tell(manager, 'returned-to-normal', incident, { at: last });
      await this.publish(recording, incident);
    }
    return Infinity;
  }

  private publish({ manager }: Pick<Recording, 'manager'>, { id, assetId }: Incident): Promise<void> {
    return this.events.publish(manager, { type: 'incident', id, assetId });
  }
}

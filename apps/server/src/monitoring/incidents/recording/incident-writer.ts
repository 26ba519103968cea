import { Injectable } from '@nestjs/common';
import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { SYSTEM } from '../../../core/access/actor.ts';
import { EventBus } from '../../../core/events/event-bus.ts';
import type { AlarmSource } from '../../scoring/alarm-sink.ts';
import { evidenceWindow, keepEvidence, renewEvidence } from '../evidence/evidence.repository.ts';
import { IncidentListeners } from '../records/incident-listeners.ts';
import { addActivity, amend } from '../records/incidents.repository.ts';
import { Incident } from '../records/incident.entity.ts';
import { SensorMarks } from '../review/sensor-marks.ts';
import { hasWorsened } from '../records/severity.ts';
import type { VersionFacts } from '../records/version-facts.ts';
import { type Loaded, mergeAway, regroup, saveAlarms } from './drafts.repository.ts';
import { type IncidentDraft, areNear, rangeOf } from './sorting.ts';
import { findingsOf } from './findings.ts';
import { wordsFor } from './wording.ts';

export interface Recording {
  readonly manager: EntityManager;
  readonly source: AlarmSource;
  readonly facts: VersionFacts;
  readonly gapMs: number;
  /** The time that was scored again, if any. */
  readonly revised?: TimeRange<Date>;
}

/** Stores sorted drafts as incidents with their evidence, and tells what is new about them. */
@Injectable()
export class IncidentWriter {
  constructor(
    private readonly listeners: IncidentListeners,
    private readonly events: EventBus,
    private readonly marks: SensorMarks,
  ) {}

  async write(recording: Recording, { drafts, incidents, stored }: Loaded): Promise<void> {
    const { manager, source, facts, revised } = recording;
    for (const each of drafts.filter(({ mergedInto }) => !mergedInto)) {
      const known = incidents.get(each.id);
      if (!known && each.alarms.length === 0) continue;
      const incident = known ?? (await this.open(recording, each));
      if (each.changed) await saveAlarms(manager, each, stored.get(each.id));
      if (known && each.changed) {
        await (each.alarms.length > 0
          ? this.carryOn(recording, incident, each)
          : this.leave(recording, incident, each, drafts));
      }
      if (revised && !incident.retracted && !each.judged)
        await renewEvidence(manager, incident, source, facts, revised);
      const hasSettled = incident.followed && (await this.follow(recording, incident));
      if (each.changed || hasSettled) await this.events.publish(manager, { ...incident, type: 'incident' });
    }
    for (const each of drafts.filter(({ id, mergedInto }) => mergedInto && incidents.has(id))) {
      let heir = each;
      while (heir.mergedInto) heir = heir.mergedInto;
      await mergeAway(manager, each.id, heir.id);
      await this.events.publish(manager, { type: 'incident', id: each.id, assetId: source.assetId });
    }
  }

  private async open({ manager, source, facts, gapMs }: Recording, each: IncidentDraft): Promise<Incident> {
    const { id } = each;
    const { modelId, versionId, assetId } = source;
    const findings = findingsOf(each, facts);
    await manager.insert(Incident, {
      ...{ id, groupId: id, modelId, versionId, assetId },
      ...findings,
      ...wordsFor(findings, facts.timezone),
      escalationTold: findings.level === 'alarm',
    });
    const incident = await manager.findOneByOrFail(Incident, { id });
    incident.groupId = await regroup(manager, incident, gapMs);
    await addActivity(manager, SYSTEM, incident, { kind: 'opened' });
    await this.listeners.tell(manager, 'opened', incident);
    return incident;
  }

  private async carryOn(
    { manager, facts, gapMs }: Recording,
    incident: Incident,
    each: IncidentDraft,
  ): Promise<void> {
    const before = { ...incident };
    const findings = findingsOf(each, facts, incident.contributions);
    if (each.judged) findings.startedAt = incident.startedAt;
    await amend(manager, incident, { ...findings, ...wordsFor(findings, facts.timezone), followed: true });
    incident.groupId = await regroup(manager, incident, gapMs);
    if (incident.retracted) {
      await amend(manager, incident, {
        retracted: false,
        ...(incident.state === 'closed' && !each.judged && { state: 'new', closedAt: null, closedBy: null }),
      });
      await addActivity(manager, SYSTEM, incident, { kind: 'restored' });
    }
    if (incident.verdict === 'sensor-fault' && !incident.verdictTo)
      await this.marks.extend(manager, incident);

    const worsened = hasWorsened(before, incident);
    const escalated =
      incident.level === 'alarm' && !incident.escalationTold && incident.verdict !== 'sensor-fault';
    if (!worsened && !escalated) return;
    await amend(manager, incident, {
      escalationTold: incident.escalationTold || escalated,
      ...(worsened && { worsened, shelvedUntil: null, setAsideAtSeverity: null }),
    });
    await addActivity(manager, SYSTEM, incident, { kind: worsened ? 'worsened' : 'escalated' });
    await this.listeners.tell(manager, 'escalated', incident);
  }

  /** An incident with no alarm left: a later one has taken its alarm over, or the alarm is gone. */
  private async leave(
    { manager, facts }: Recording,
    incident: Incident,
    each: IncidentDraft,
    all: readonly IncidentDraft[],
  ): Promise<void> {
    const endedAt = incident.lastAlarmAt;
    await amend(manager, incident, { endedAt, ...wordsFor({ ...incident, endedAt }, facts.timezone) });
    if (all.some(({ alarms }) => alarms.some(({ alarm }) => areNear(rangeOf(alarm), each, 0)))) return;
    await amend(manager, incident, {
      retracted: true,
      ...(!each.touched && { state: 'closed', closedAt: new Date(), closedBy: SYSTEM.name }),
    });
    await addActivity(manager, SYSTEM, incident, { kind: 'retracted' });
  }

  /** Keeps the evidence up with scoring. True when the incident has just returned to normal. */
  private async follow({ manager, source, facts, gapMs }: Recording, incident: Incident): Promise<boolean> {
    await keepEvidence(manager, incident, source, facts);
    const watermark = source.watermark.getTime();
    // Until then a new alarm could still turn out to be part of it.
    if (!incident.endedAt || watermark <= incident.endedAt.getTime() + gapMs + facts.raiseMs) return false;
    const isNews = !incident.returnTold;
    await amend(manager, incident, {
      returnTold: true,
      followed: watermark < evidenceWindow(incident, facts).to,
    });
    if (!isNews) return false;
    await addActivity(manager, SYSTEM, incident, { kind: 'returned-to-normal' });
    await this.listeners.tell(manager, 'returned-to-normal', incident);
    return true;
  }
}

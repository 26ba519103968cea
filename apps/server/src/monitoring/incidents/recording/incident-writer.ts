import { Injectable } from '@nestjs/common';
import { SYSTEM } from '../../../core/access/actor.ts';
import { EventBus } from '../../../core/events/event-bus.ts';
import { renewEvidence } from '../evidence/evidence.repository.ts';
import { IncidentListeners } from '../records/incident-listeners.ts';
import { Incident } from '../records/incident.entity.ts';
import { addActivity, amend } from '../records/incidents.repository.ts';
import { BACK_IN_INBOX } from '../records/severity.ts';
import { SensorMarks } from '../review/sensor-marks.ts';
import { outgrown } from './decisions.ts';
import { type StoredIncident, mergeAway, previousOf, regroup, saveAlarms } from './drafts.repository.ts';
import type { HeldAlarm, IncidentDraft } from './drafts.ts';
import { findingsOf } from './findings.ts';
import type { Recording } from './recording.ts';
import { wordsFor } from './wording.ts';

export interface Written {
  readonly incident: Incident;
  readonly draft: IncidentDraft;
}

function without(all: readonly HeldAlarm[], others: readonly HeldAlarm[]): HeldAlarm[] {
  const left = new Set(others);
  return all.filter((held) => !left.has(held));
}

/** Stores sorted drafts as incidents, and tells of those that have opened or got worse. */
@Injectable()
export class IncidentWriter {
  constructor(
    private readonly listeners: IncidentListeners,
    private readonly events: EventBus,
    private readonly marks: SensorMarks,
  ) {}

  /** Returns the incidents that have alarms. */
  async write(
    recording: Recording,
    drafts: readonly IncidentDraft[],
    stored: readonly StoredIncident[],
  ): Promise<Written[]> {
    const { manager, source, facts, rescored } = recording;
    const storedById = new Map(stored.map((each) => [each.incident.id, each]));
    const written: Written[] = [];
    for (const draft of drafts.filter(({ mergedInto }) => !mergedInto)) {
      const { incident: known, alarms: before = [] } = storedById.get(draft.id) ?? {};
      const incident = known ?? (await this.open(recording, draft));
      if (draft.scope && incident.scopeIsDue)
        await amend(manager, incident, { scope: draft.scope, scopeIsDue: false });
      const [added, removed] = [without(draft.alarms, before), without(before, draft.alarms)];
      if (added.length + removed.length > 0) {
        await saveAlarms(manager, draft.id, added, removed);
        if (draft.alarms.length === 0) await this.retract(recording, incident);
        else if (known) await this.carryOn(recording, incident, draft, added);
        await this.events.publish(manager, { type: 'incident', id: draft.id, assetId: source.assetId });
      }
      if (draft.alarms.length === 0) continue;
      if (rescored && !draft.verdict) await renewEvidence(manager, incident, source, facts, rescored);
      written.push({ incident, draft });
    }
    for (const { id, mergedInto } of drafts) {
      if (!mergedInto) continue;
      await mergeAway(manager, id, mergedInto.id);
      await this.events.publish(manager, { type: 'incident', id, assetId: source.assetId });
    }
    return written;
  }

  private async open(
    { manager, source, facts }: Recording,
    { id, alarms }: IncidentDraft,
  ): Promise<Incident> {
    const { modelId, versionId, assetId } = source;
    const findings = findingsOf(alarms, { versionId, contributions: [], focusTag: null }, facts);
    await manager.insert(Incident, {
      ...{ id, groupId: id, modelId, versionId, assetId },
      ...findings,
      previousId: await previousOf(manager, { ...findings, modelId }),
      escalationTold: findings.level === 'alarm',
    });
    const incident = await manager.findOneByOrFail(Incident, { id });
    incident.groupId = await regroup(manager, incident, facts.rules.spreadMs);
    await addActivity(manager, SYSTEM, incident, { kind: 'opened' });
    await this.listeners.tell(manager, 'opened', incident);
    return incident;
  }

  private async carryOn(
    recording: Recording,
    incident: Incident,
    { alarms, scope, verdict }: IncidentDraft,
    changed: readonly HeldAlarm[],
  ): Promise<void> {
    const { manager, facts } = recording;
    const before = { ...incident };
    const worse = scope ? outgrown(changed, scope, incident, facts) : undefined;
    const focusTag = worse?.tag ?? incident.focusTag;
    const findings = findingsOf(alarms, { ...incident, focusTag }, facts);
    await amend(manager, incident, {
      ...findings,
      ...(verdict && { startedAt: incident.startedAt }),
      ...{ focusTag, followed: true, calmMs: 0, calmUntil: null },
    });
    if (
      +incident.startedAt !== +before.startedAt ||
      findings.contributions[0].tag !== before.contributions.at(0)?.tag
    )
      incident.groupId = await regroup(manager, incident, facts.rules.spreadMs);
    if (incident.retracted) {
      await amend(manager, incident, {
        retracted: false,
        ...(incident.state === 'closed' && !verdict && { state: 'new', closedAt: null, closedBy: null }),
      });
      await addActivity(manager, SYSTEM, incident, { kind: 'restored' });
    }
    if (verdict === 'sensor-fault' && !incident.verdictTo) await this.marks.extend(manager, incident);
    const hasOutgrown = worse !== undefined && !(before.worsened && before.focusTag);
    await this.tellIfWorse(recording, before, incident, { isSetAside: scope !== null, hasOutgrown });
  }

  private async tellIfWorse(
    { manager, rescored }: Recording,
    before: Incident,
    incident: Incident,
    { isSetAside, hasOutgrown }: { isSetAside: boolean; hasOutgrown: boolean },
  ): Promise<void> {
    const escalated =
      incident.verdict !== 'sensor-fault' &&
      ((incident.level === 'alarm' && !incident.escalationTold) ||
        incident.tagsPastLimit.some((tag) => !before.tagsPastLimit.includes(tag)));
    const worsened = isSetAside && (hasOutgrown || escalated);
    const recurred =
      !isSetAside &&
      !(rescored && incident.endedAt) &&
      incident.returnTold &&
      incident.lastAlarmAt > (before.calmUntil ?? before.lastAlarmAt);
    if (!worsened && !escalated && !recurred) return;
    await amend(manager, incident, {
      escalationTold: incident.escalationTold || incident.level === 'alarm',
      ...((worsened || recurred) && { returnTold: false }),
      ...(worsened && BACK_IN_INBOX),
    });
    await addActivity(manager, SYSTEM, incident, {
      kind: worsened ? 'worsened' : recurred ? 'recurred' : 'escalated',
    });
    await this.listeners.tell(manager, recurred ? 'recurred' : 'escalated', incident);
  }

  private async retract({ manager, facts }: Recording, incident: Incident): Promise<void> {
    const over = {
      endedAt: incident.lastAlarmAt,
      interruption: null,
      interruptedAt: null,
      growth: 0,
      limitAt: null,
    };
    await amend(manager, incident, {
      ...over,
      ...wordsFor({ ...incident, ...over }, incident.contributions[0], facts.timezone),
      retracted: true,
      followed: false,
      ...(incident.revision === 0 && { state: 'closed', closedAt: new Date(), closedBy: SYSTEM.name }),
    });
    await addActivity(manager, SYSTEM, incident, { kind: 'retracted' });
  }
}

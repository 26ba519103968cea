import { Injectable } from '@nestjs/common';
import type { TagAlarm } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import { quietRanges } from '../../maintenance/maintenance.repository.ts';
import type { AlarmSink, AlarmSource, Rescored } from '../../scoring/alarm-sink.ts';
import { lockIncidentsOf } from '../records/incidents.repository.ts';
import { isSetAside } from '../records/severity.ts';
import { versionFacts } from '../records/version-facts.ts';
import { scopeOf } from './decisions.ts';
import { type StoredIncident, loadIncidents } from './drafts.repository.ts';
import type { IncidentDraft } from './drafts.ts';
import { IncidentFollower } from './incident-follower.ts';
import { IncidentWriter } from './incident-writer.ts';
import { orphanAlarms, settleOrphans } from './orphans.ts';
import type { Recording } from './recording.ts';
import { sortAlarms } from './sorting.ts';
import { updateAlarms } from './updating.ts';

/** Every change to an incident's alarms passes through here, so those stored are still the ones that were decided on. */
function draftOf({ incident, alarms }: StoredIncident): IncidentDraft {
  const { id, kind, revision, verdict, followed, scope, scopeIsDue, startedAt, lastAlarmAt } = incident;
  return {
    ...{ id, kind, verdict, followed, alarms },
    touched: revision > 0,
    scope: !isSetAside(incident) ? null : scopeIsDue ? scopeOf(alarms, scope) : scope,
    was: { from: startedAt.getTime(), to: lastAlarmAt.getTime(), moves: incident.contributions },
  };
}

/** Turns the alarms of live versions into incidents. */
@Injectable()
export class IncidentRecorder implements AlarmSink {
  constructor(
    private readonly writer: IncidentWriter,
    private readonly follower: IncidentFollower,
  ) {}

  async record(
    manager: EntityManager,
    source: AlarmSource,
    alarms: readonly TagAlarm[],
    rescored?: Rescored,
  ): Promise<Date | null> {
    const { versionId, modelId, assetId } = source;
    const recording = await this.begin(manager, source, rescored);
    const { rules, intervalMs } = recording.facts;
    const report = { versionId, alarms, rescored };

    // Most turns only lengthen an alarm, and need none of the model's past.
    let stored = await loadIncidents(manager, modelId, Infinity);
    const from = Math.min(updateAlarms(stored.map(draftOf), report).sortFrom, rescored?.from ?? Infinity);
    if (from < Infinity)
      stored = await loadIncidents(manager, modelId, from - Math.max(rules.repeatMs, rules.spreadMs));

    const drafts = stored.map(draftOf);
    const update = updateAlarms(drafts, report);
    await settleOrphans(recording, drafts, alarms);
    if (update.sortFrom < Infinity) {
      const windows = await quietRanges(manager, assetId, new Date(update.sortFrom));
      const quiet = windows.map((window) => ({ from: window.from.getTime(), to: window.to.getTime() }));
      sortAlarms(drafts, update, { ...rules, versionId, intervalMs, quiet });
    }
    return this.follower.follow(recording, await this.writer.write(recording, drafts, stored));
  }

  async release(manager: EntityManager, source: AlarmSource, hasSuccessor: boolean): Promise<void> {
    const recording = await this.begin(manager, source);
    const stored = await loadIncidents(manager, source.modelId, Infinity);
    const drafts = stored.map(draftOf);
    orphanAlarms(drafts, hasSuccessor);
    await this.writer.write(recording, drafts, stored);
  }

  private async begin(manager: EntityManager, source: AlarmSource, rescored?: Rescored): Promise<Recording> {
    await lockIncidentsOf(manager, source.assetId);
    return { manager, source, rescored, facts: await versionFacts(manager, source.versionId) };
  }
}

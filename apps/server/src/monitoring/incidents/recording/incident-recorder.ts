import { Injectable } from '@nestjs/common';
import type { Alarm } from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { quietRanges } from '../../maintenance/maintenance.repository.ts';
import type { AlarmSink, AlarmSource } from '../../scoring/alarm-sink.ts';
import { lockIncidentsOf, modelsFollowed } from '../records/incidents.repository.ts';
import { versionFacts } from '../records/version-facts.ts';
import { loadDrafts } from './drafts.repository.ts';
import { IncidentWriter } from './incident-writer.ts';
import { type IncidentDraft, type Sorting, addAlarms, endAlarms, replaceAlarms, rangeOf } from './sorting.ts';

const MIN_GAP_MS = 30 * 60_000;
const MIN_GAP_ROWS = 10;

/** Turns the alarms of live versions into incidents. */
@Injectable()
export class IncidentRecorder implements AlarmSink {
  constructor(private readonly writer: IncidentWriter) {}

  following(manager: EntityManager, modelIds: readonly string[]): Promise<Set<string>> {
    return modelsFollowed(manager, modelIds);
  }

  async record(manager: EntityManager, source: AlarmSource, alarms: readonly Alarm[]): Promise<void> {
    if (alarms.length === 0 && !(await this.isFollowing(manager, source))) return;
    await this.update(manager, source, alarms.map(rangeOf), (drafts, sorting) =>
      addAlarms(drafts, alarms, source.watermark.getTime(), sorting),
    );
  }

  async revise(
    manager: EntityManager,
    source: AlarmSource,
    range: TimeRange<Date>,
    alarms: readonly Alarm[],
  ): Promise<void> {
    const rangeMs = { from: range.from.getTime(), to: range.to.getTime() };
    await this.update(
      manager,
      source,
      [rangeMs, ...alarms.map(rangeOf)],
      (drafts, sorting) => replaceAlarms(drafts, rangeMs, alarms, source.watermark.getTime(), sorting),
      range,
    );
  }

  async release(manager: EntityManager, source: AlarmSource): Promise<void> {
    if (await this.isFollowing(manager, source))
      await this.update(manager, source, [], (drafts) => endAlarms(drafts, source.versionId));
  }

  private async isFollowing(manager: EntityManager, { modelId }: AlarmSource): Promise<boolean> {
    return (await this.following(manager, [modelId])).size > 0;
  }

  private async update(
    manager: EntityManager,
    source: AlarmSource,
    ranges: readonly TimeRange[],
    sort: (drafts: IncidentDraft[], sorting: Sorting) => void,
    revised?: TimeRange<Date>,
  ): Promise<void> {
    const { versionId, assetId } = source;
    await lockIncidentsOf(manager, assetId);
    const facts = await versionFacts(manager, versionId);
    const gapMs = Math.max(MIN_GAP_MS, MIN_GAP_ROWS * facts.intervalMs);
    const reach = ranges.reduce<TimeRange | null>(
      (all, { from, to }) => ({
        from: Math.min(from - gapMs, all?.from ?? Infinity),
        to: Math.max(to + gapMs, all?.to ?? -Infinity),
      }),
      null,
    );
    const loaded = await loadDrafts(manager, source, reach);
    const quiet = reach ? await quietRanges(manager, assetId, new Date(reach.from)) : [];
    sort(loaded.drafts, {
      versionId,
      gapMs,
      quiet: quiet.map(({ from, to }) => ({ from: from.getTime(), to: to.getTime() })),
    });
    await this.writer.write({ manager, source, facts, gapMs, revised }, loaded);
  }
}

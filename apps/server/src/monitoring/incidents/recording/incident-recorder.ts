import { Injectable } from '@nestjs/common';
import type { Episode } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import type { TimeRange } from '../../../platform/http/schemas.ts';
import { quietRanges } from '../../maintenance/quiet-ranges.ts';
import type { EpisodeSink, EpisodeSource } from '../../scoring/episode-sink.ts';
import { lockIncidentsOf } from '../incident-store.ts';
import { versionFacts } from '../version-facts.ts';
import { loadCases } from './case-store.ts';
import { CaseWriter } from './case-writer.ts';
import {
  type Case,
  type Sorting,
  type Span,
  addEpisodes,
  endEpisodes,
  replaceEpisodes,
  spanOf,
} from './cases.ts';

const MIN_GAP_MS = 30 * 60_000;
const MIN_GAP_ROWS = 10;

/** Turns the episodes of live versions into incidents. */
@Injectable()
export class IncidentRecorder implements EpisodeSink {
  constructor(private readonly writer: CaseWriter) {}

  async following(manager: EntityManager, modelIds: readonly string[]): Promise<Set<string>> {
    const found: { id: string }[] = await manager.query(
      'SELECT model_id AS id FROM incidents WHERE followed AND model_id = ANY($1)',
      [modelIds],
    );
    return new Set(found.map(({ id }) => id));
  }

  async record(manager: EntityManager, source: EpisodeSource, episodes: readonly Episode[]): Promise<void> {
    if (episodes.length === 0 && !(await this.isFollowing(manager, source))) return;
    await this.update(manager, source, episodes.map(spanOf), (cases, sorting) =>
      addEpisodes(cases, episodes, source.watermark.getTime(), sorting),
    );
  }

  async revise(
    manager: EntityManager,
    source: EpisodeSource,
    range: TimeRange,
    episodes: readonly Episode[],
  ): Promise<void> {
    const span = { from: range.from.getTime(), to: range.to.getTime() };
    await this.update(
      manager,
      source,
      [span, ...episodes.map(spanOf)],
      (cases, sorting) => replaceEpisodes(cases, span, episodes, source.watermark.getTime(), sorting),
      range,
    );
  }

  async release(manager: EntityManager, source: EpisodeSource): Promise<void> {
    if (await this.isFollowing(manager, source))
      await this.update(manager, source, [], (cases) => endEpisodes(cases, source.versionId));
  }

  private async isFollowing(manager: EntityManager, { modelId }: EpisodeSource): Promise<boolean> {
    return (await this.following(manager, [modelId])).size > 0;
  }

  private async update(
    manager: EntityManager,
    source: EpisodeSource,
    spans: readonly Span[],
    sort: (cases: Case[], sorting: Sorting) => void,
    revised?: TimeRange,
  ): Promise<void> {
    const { versionId, assetId } = source;
    await lockIncidentsOf(manager, assetId);
    const facts = await versionFacts(manager, versionId);
    const gapMs = Math.max(MIN_GAP_MS, MIN_GAP_ROWS * facts.intervalMs);
    const reach = spans.reduce<Span | null>(
      (all, { from, to }) => ({
        from: Math.min(from - gapMs, all?.from ?? Infinity),
        to: Math.max(to + gapMs, all?.to ?? -Infinity),
      }),
      null,
    );
    const loaded = await loadCases(manager, source, reach);
    const quiet = reach ? await quietRanges(manager, assetId, new Date(reach.from)) : [];
    sort(loaded.cases, {
      versionId,
      gapMs,
      quiet: quiet.map(({ from, to }) => ({ from: from.getTime(), to: to.getTime() })),
    });
    await this.writer.write({ manager, source, facts, gapMs, revised }, loaded);
  }
}

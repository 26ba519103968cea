import { Injectable } from '@nestjs/common';
import { ROW_STATUSES, type RowStatus } from '@prodrome/engine';
import { DAY_MS } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import type { Model } from '../../modelling/models/model.entity.ts';
import type { Watch } from '../../monitoring/scoring/watch.entity.ts';
import { retentionOf } from '../../data/storage/retention.ts';
import { tallyScores } from '../../data/timeseries/score-tally.repository.ts';
import { BarredRanges } from '../../modelling/versions/barred-ranges.ts';
import { traceDoubts } from '../../modelling/versions/doubts.ts';
import { rangesWithout, storeRange } from '../../modelling/versions/ranges.ts';
import { pageOfLiveModels } from './live-models.repository.ts';
import { versionById } from '../../modelling/versions/versions.repository.ts';
import { Detectors } from '../../platform/detectors/detectors.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { DeploymentStarts } from '../../monitoring/scoring/deployment-starts.ts';
import { watchedShare } from './watched-share.ts';
import { concernsOf } from './concerns.ts';
import type { HealthQuery, ModelHealth } from './model-health.schemas.ts';
import { falseAlarmCounts } from '../../monitoring/incidents/records/incidents.repository.ts';
import { liveWatchOf } from '../../monitoring/scoring/watches.repository.ts';

const shareOf = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);

@Injectable()
export class ModelHealthService {
  constructor(
    private readonly database: DataSource,
    private readonly barred: BarredRanges,
    private readonly starts: DeploymentStarts,
    private readonly detectors: Detectors,
    private readonly settings: Settings,
  ) {}

  async list(actor: Actor, query: HealthQuery): Promise<Page<ModelHealth>> {
    const { items: models, nextCursor } = await pageOfLiveModels(this.database.manager, actor, query);
    const items: ModelHealth[] = [];
    for (const model of models) {
      const watch = await liveWatchOf(this.database.manager, model.id);
      if (watch) items.push(await this.healthOf(model, watch, query.days));
    }
    return { items, nextCursor };
  }

  /** Up to now, so that a dead feed counts. A watch that has only gone through history is measured on that. */
  private async watchedOf(
    watch: Watch,
    detector: { id: string; version: string },
    days: number,
  ): Promise<number | null> {
    const { manager } = this.database;
    const [{ scoreFrom, createdAt }] = await this.starts.of(manager, [watch.deploymentId]);
    const to = watch.scoredAt && watch.watermark < createdAt ? watch.watermark : new Date();
    const { keepScoresDays } = await retentionOf(manager, this.settings);
    const keptFrom = keepScoresDays ? Date.now() - keepScoresDays * DAY_MS : -Infinity;
    const from = new Date(Math.max(+to - days * DAY_MS, +scoreFrom, keptFrom));
    // A version of an earlier major is scored as it was then.
    const judgesTags = this.detectors
      .all()
      .some(
        ({ manifest: { id, version, capabilities } }) =>
          id === detector.id && parseInt(version) === parseInt(detector.version) && capabilities.judgesTags,
      );
    return watchedShare(manager, { ...watch, judgesTags }, { from, to });
  }

  private async healthOf(model: Model, watch: Watch, days: number): Promise<ModelHealth> {
    const { manager } = this.database;
    const { versionId, watermark, latest, error } = watch;
    const { number, recipe, detectorVersion, report, ranges, learned, createdAt } = await versionById(
      manager,
      versionId,
    );
    const faults = await this.barred.of(manager, model);
    const window = storeRange({ from: new Date(+watermark - days * DAY_MS), to: watermark });
    const tallies = await tallyScores(manager, versionId, rangesWithout([window], faults));
    const count = (field: 'rows' | 'inAlarm', ...statuses: RowStatus[]): number =>
      tallies.reduce(
        (sum, tally) => sum + (statuses.includes(ROW_STATUSES[tally.status]) ? tally[field] : 0),
        0,
      );
    const runningRows = count('rows', 'ok', 'degraded', 'outside-range');
    const ends = [...ranges, ...learned].map(({ to }) => Math.min(Date.parse(to), +createdAt));
    const health = {
      modelId: model.id,
      modelName: model.name,
      assetId: model.assetId,
      versionId,
      number,
      scoredTo: watermark,
      runningRows,
      watched: await this.watchedOf(watch, { id: recipe.detector, version: detectorVersion }, days),
      alarmRate: shareOf(count('inAlarm', 'ok', 'degraded'), count('rows', 'ok', 'degraded')),
      expectedAlarmRate: report.falseAlarms.alarmRate,
      outsideRange: shareOf(count('rows', 'outside-range'), runningRows),
      degraded: shareOf(count('rows', 'degraded'), runningRows),
      ageMs: Date.now() - (ends.length > 0 ? Math.max(...ends) : +createdAt),
      missingTags: (latest?.tagIssues ?? [])
        .filter(({ status }) => status === 'missing' || status === 'stuck')
        .map(({ tag }) => tag),
      falseAlarms: (await falseAlarmCounts(manager, [versionId])).get(versionId) ?? 0,
    };
    const doubts = (await traceDoubts(manager, { id: versionId }, faults)).map(({ reason }) => reason);
    return { ...health, concerns: concernsOf(health, { error, doubts }) };
  }
}

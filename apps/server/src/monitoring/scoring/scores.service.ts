import { Injectable } from '@nestjs/common';
import { ROW_STATUSES, TAG_STATUSES } from '@prodrome/engine';
import { DataSource, MoreThan } from 'typeorm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, readCursor, toPage } from '../../platform/database/paging.ts';
import { listScores } from '../../data/timeseries/stored-scores.ts';
import { toScoreLayout } from '../../modelling/versions/versions.repository.ts';
import { VersionsService } from '../../modelling/versions/versions.service.ts';
import { scoreChart } from './score-chart.ts';
import type { Score, ScoreChart, ScoreChartQuery, ScoresQuery, WatchesQuery } from './scores.schemas.ts';
import { Watch } from './watch.entity.ts';

@Injectable()
export class ScoresService {
  constructor(
    private readonly database: DataSource,
    private readonly versions: VersionsService,
  ) {}

  async list(actor: Actor, { versionId, from, to, limit, cursor }: ScoresQuery): Promise<Page<Score>> {
    const layout = toScoreLayout(await this.versions.get(actor, versionId));
    const start = cursor ? new Date(readCursor(cursor, z.int()) + 1) : from;
    const stored = await listScores(this.database.manager, layout, { from: start, to, limit: limit + 1 });
    const scores = stored.map((score) => ({
      ...score,
      versionId,
      status: ROW_STATUSES[score.status],
      topTag: score.topTag === null ? null : layout.source.tags[score.topTag].name,
      tagStatus: score.tagStatus.map((status) => TAG_STATUSES[status]),
    }));
    return toPage(scores, limit, ({ time }) => time.getTime());
  }

  async chart(actor: Actor, { versionId, ...query }: ScoreChartQuery): Promise<ScoreChart> {
    return scoreChart(this.database.manager, await this.versions.get(actor, versionId), query);
  }

  async listWatches(actor: Actor, { modelId, limit, cursor }: WatchesQuery): Promise<Page<Watch>> {
    const after = cursor ? { deploymentId: MoreThan(readCursor(cursor, z.uuid())) } : {};
    const where = { ...given({ modelId }), ...after, ...actor.visible() };
    const watches = await this.database.manager.find(Watch, {
      where,
      order: { deploymentId: 'ASC' },
      take: limit + 1,
    });
    return toPage(watches, limit, ({ deploymentId }) => deploymentId);
  }
}

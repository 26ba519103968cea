import { Injectable } from '@nestjs/common';
import type { QualityReport } from '@prodrome/engine';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { Compute } from '../../platform/compute/compute.ts';
import { loadRows } from '../../data/timeseries/aligned-rows.ts';
import { countBadSamples } from '../../data/timeseries/sample-counts.repository.ts';
import { rangesWithout } from '../versions/ranges.ts';
import { VersionsService } from '../versions/versions.service.ts';
import { findModel } from '../models/models.repository.ts';
import profile from './profile.task.ts';
import type { QualityInput } from './quality.schemas.ts';

const LISTED_REASONS = 20;

export interface ModelQuality extends QualityReport {
  readonly tags: (QualityReport['tags'][number] & {
    unit: string;
    badReasons: { reason: string; count: number }[];
  })[];
}

@Injectable()
export class QualityService {
  constructor(
    private readonly database: DataSource,
    private readonly versions: VersionsService,
    private readonly compute: Compute,
  ) {}

  /** Looks at exactly the rows that training would be given, and stores nothing. */
  async report(actor: Actor, input: QualityInput, signal: AbortSignal): Promise<ModelQuality> {
    const { manager } = this.database;
    const model = await findModel(manager, actor, 'operate', input.modelId);
    const { recipe, source, ...time } = await this.versions.plan(actor, model, input);
    const ranges = rangesWithout(time.ranges, time.exclusions);
    const rows = await loadRows(manager, source, ranges, signal);
    const rangesMs = ranges.map(({ from, to }) => ({ from: from.getTime(), to: to.getTime() }));
    const [report, bad] = await Promise.all([
      this.compute.run(
        profile,
        { rows, ranges: rangesMs, intervalMs: source.intervalMs, settings: recipe.settings },
        { signal },
      ),
      countBadSamples(
        manager,
        source.tags.map(({ id }) => id),
        ranges,
      ),
    ]);
    const tags = report.tags.map((tag, column) => {
      const { id, unit } = source.tags[column];
      return { ...tag, unit, badReasons: bad.filter(({ tagId }) => tagId === id).slice(0, LISTED_REASONS) };
    });
    return { ...report, tags };
  }
}

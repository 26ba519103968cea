import { BadRequestException, Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { given } from '../database/filters.ts';
import { type Page, paginate } from '../database/paging.ts';
import { Detectors } from '../detectors/detectors.ts';
import type { Job } from '../jobs/job.entity.ts';
import { JobsService } from '../jobs/jobs.service.ts';
import { Model } from '../models/model.entity.ts';
import { resolveRecipe } from '../models/recipe.ts';
import { BarredRanges } from './barred-ranges.ts';
import { storeRange } from './ranges.ts';
import { TRAIN_JOB } from './train.job.ts';
import type { TrainingPlan } from './trainer.ts';
import { Version } from './version.entity.ts';
import type { TrainInput, VersionsQuery } from './versions.schemas.ts';

@Injectable()
export class VersionsService {
  constructor(
    private readonly database: DataSource,
    private readonly detectors: Detectors,
    private readonly barred: BarredRanges,
    private readonly jobs: JobsService,
  ) {}

  list(actor: Actor, { modelId, ...page }: VersionsQuery): Promise<Page<Version>> {
    const query = this.database
      .createQueryBuilder(Version, 'version')
      .where({ ...given({ modelId }), ...actor.visible() });
    return paginate(query, page, modelId ? 'number' : 'createdAt', 'DESC');
  }

  async get(actor: Actor, id: string): Promise<Version> {
    return actor.found('read', await this.database.manager.findOneBy(Version, { id }), 'version');
  }

  async train(actor: Actor, input: TrainInput): Promise<Job> {
    const { modelId, parentId = null } = input;
    const model = actor.found(
      'operate',
      await this.database.manager.findOneBy(Model, { id: modelId }),
      'model',
    );
    if (parentId && (await this.get(actor, parentId)).modelId !== modelId) {
      throw new BadRequestException('parentId: that version belongs to another model.');
    }
    return this.jobs.start(actor, TRAIN_JOB, {
      title: `Train ${model.name}`,
      assetId: model.assetId,
      subjectId: modelId,
      input: { modelId, parentId, plan: await this.plan(actor, model, input) },
    });
  }

  /** Fixes what will be trained now, so that a later change to the model cannot alter a waiting job. */
  async plan(
    actor: Actor,
    model: Model,
    time: Pick<TrainInput, 'ranges' | 'exclusions'>,
  ): Promise<TrainingPlan> {
    const { manager } = this.database;
    const ranges = time.ranges.map(storeRange);
    const barred = (await this.barred.of(manager, model)).filter(({ from, to }) =>
      ranges.some((range) => from <= range.to && to >= range.from),
    );
    const resolved = await resolveRecipe(manager, actor, this.detectors, model);
    return { ...resolved, ranges, exclusions: [...time.exclusions.map(storeRange), ...barred] };
  }
}

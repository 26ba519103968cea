import { BadRequestException, Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { Detectors } from '../../platform/detectors/detectors.ts';
import type { Job } from '../../core/jobs/job.entity.ts';
import { JobsService } from '../../core/jobs/jobs.service.ts';
import type { Model } from '../models/model.entity.ts';
import { resolveRecipe } from '../models/recipe.ts';
import { findModel } from '../models/models.repository.ts';
import { BarredRanges } from './barred-ranges.ts';
import { traceDoubts } from './doubts.ts';
import { pinTags } from './pins.ts';
import { storeRange, touching } from './ranges.ts';
import { TRAIN_JOB, trainRequest } from './train.job.ts';
import type { TrainingPlan } from './trainer.ts';
import { Version } from './version.entity.ts';
import type { Doubt, ModelQuery, TrainInput, VersionsQuery } from './versions.schemas.ts';
import { findVersion } from './versions.repository.ts';

@Injectable()
export class VersionsService {
  constructor(
    private readonly database: DataSource,
    private readonly detectors: Detectors,
    private readonly barred: BarredRanges,
    private readonly jobs: JobsService,
  ) {}

  list(actor: Actor, { modelId, state, ...page }: VersionsQuery): Promise<Page<Version>> {
    const query = this.database
      .createQueryBuilder(Version, 'version')
      .where({ ...given({ modelId, state }), ...actor.visible() });
    return paginate(query, page, modelId ? 'number' : 'createdAt', 'DESC');
  }

  get(actor: Actor, id: string): Promise<Version> {
    return findVersion(this.database.manager, actor, 'read', id);
  }

  async doubts(actor: Actor, { modelId }: ModelQuery): Promise<Page<Doubt>> {
    const { manager } = this.database;
    const model = await findModel(manager, actor, 'read', modelId);
    return {
      items: await traceDoubts(manager, { modelId }, await this.barred.of(manager, model)),
      nextCursor: null,
    };
  }

  async train(actor: Actor, input: TrainInput): Promise<Job> {
    const { modelId, parentId = null } = input;
    const model = await findModel(this.database.manager, actor, 'operate', modelId);
    if (parentId && (await this.get(actor, parentId)).modelId !== modelId) {
      throw new BadRequestException('parentId: that version belongs to another model.');
    }
    return this.jobs.start(
      actor,
      TRAIN_JOB,
      trainRequest(model, await this.plan(actor, model, input), parentId),
    );
  }

  /** Fixes what will be trained now, so that a later change to the model cannot alter a waiting job. */
  async plan(
    actor: Actor,
    model: Model,
    time: Pick<TrainInput, 'ranges' | 'exclusions'>,
    manager: EntityManager = this.database.manager,
  ): Promise<TrainingPlan> {
    const ranges = time.ranges.map(storeRange);
    const barred = touching(await this.barred.of(manager, model), ranges);
    const resolved = await resolveRecipe(manager, actor, this.detectors, model);
    return {
      ...resolved,
      ranges,
      exclusions: [...time.exclusions.map(storeRange), ...barred],
      pins: await pinTags(manager, resolved.source, model.assetId),
      editors: model.editors,
    };
  }
}

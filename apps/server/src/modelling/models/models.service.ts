import { BadRequestException, ConflictException, Injectable } from '@nestjs/common';
import { defaultDetectorId } from '@prodrome/detectors';
import { suggestIntervalMs } from '@prodrome/engine';
import { isDeepStrictEqual } from 'node:util';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import type { Page } from '../../platform/database/paging.ts';
import { Detectors } from '../../platform/detectors/detectors.ts';
import { findTags } from '../../data/tags/find-tags.ts';
import { recentSampleTimes } from '../../data/timeseries/samples.repository.ts';
import { TagsService } from '../../data/tags/tags.service.ts';
import { Model } from './model.entity.ts';
import type { ModelChanges, ModelInput, ModelsQuery } from './models.schemas.ts';
import { recipeOf, resolveRecipe } from './recipe.ts';
import { hasVersions, findModel, pageOfModels } from './models.repository.ts';

@Injectable()
export class ModelsService {
  constructor(
    private readonly database: DataSource,
    private readonly detectors: Detectors,
    private readonly tags: TagsService,
    private readonly audit: AuditLog,
  ) {}

  list(actor: Actor, { assetId, ...page }: ModelsQuery): Promise<Page<Model>> {
    return pageOfModels(this.database.manager, actor, { assetId }, page);
  }

  get(actor: Actor, id: string): Promise<Model> {
    return findModel(this.database.manager, actor, 'read', id);
  }

  create(actor: Actor, input: ModelInput): Promise<Model> {
    return this.database.transaction((manager) => this.add(manager, actor, input));
  }

  /** Creates a model within a larger transaction. `earlierEditors` wrote the recipe that it copies. */
  async add(
    manager: EntityManager,
    actor: Actor,
    input: ModelInput,
    earlierEditors: string[] = [],
  ): Promise<Model> {
    const { assetId, tags } = input;
    await findAsset(manager, actor, 'operate', assetId);
    const intervalMs = input.intervalMs ?? (await inferInterval(manager, actor, tags));
    const model = manager.create(Model, {
      description: '',
      detector: defaultDetectorId,
      params: {},
      settings: {},
      ...input,
      intervalMs,
      editors: [...earlierEditors, actor.name],
    });
    await resolveRecipe(manager, actor, this.detectors, model);
    await manager.save(model);
    // So that whoever may see the model may see its tags.
    await this.tags.placeLoose(manager, actor, tags, assetId);
    await this.audit.record(manager, actor, {
      action: 'model.create',
      subjectId: model.id,
      assetId,
      after: model,
    });
    return model;
  }

  update(actor: Actor, id: string, changes: ModelChanges): Promise<Model> {
    return this.database.transaction(async (manager) => {
      const before = await lockModel(manager, actor, id);
      const isNewDetector = changes.detector !== undefined && changes.detector !== before.detector;
      const after = { ...before, ...(isNewDetector && { params: {} }), ...changes };
      after.settings = keepingLimitsOff(before.settings, after.settings);
      if (!isDeepStrictEqual(recipeOf(before), recipeOf(after)))
        after.editors = [...before.editors, actor.name];
      await resolveRecipe(manager, actor, this.detectors, after);
      await manager.save(Model, after);
      await this.audit.record(manager, actor, {
        action: 'model.update',
        subjectId: id,
        assetId: before.assetId,
        before,
        after,
      });
      return after;
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const before = await lockModel(manager, actor, id);
      if (await hasVersions(manager, id))
        throw new ConflictException(
          `"${before.name}" has versions, which are kept for audit. Retire it instead.`,
        );
      await manager.delete(Model, { id });
      await this.audit.record(manager, actor, {
        action: 'model.delete',
        subjectId: id,
        assetId: before.assetId,
        before,
      });
    });
  }
}

/** Changes to a model, its versions and its deployments take turns on this lock. */
export async function lockModel(manager: EntityManager, actor: Actor, id: string): Promise<Model> {
  const model = await manager.findOne(Model, { where: { id }, lock: { mode: 'for_no_key_update' } });
  return actor.found('operate', model, 'model');
}

/** Incidents at engineering limits stay off until they are turned on by name, which an older program cannot do. */
function keepingLimitsOff(before: { incidents?: object }, after: { incidents?: object }): object {
  const { onEngineeringLimits }: { onEngineeringLimits?: boolean } = before.incidents ?? {};
  return onEngineeringLimits === false && !after.incidents
    ? { ...after, incidents: { onEngineeringLimits } }
    : after;
}

async function inferInterval(manager: EntityManager, actor: Actor, names: string[]): Promise<number> {
  const tags = await findTags(manager, actor, 'read', names);
  const series = await recentSampleTimes(
    manager,
    tags.map(({ id }) => id),
  );
  if (series.every(({ times }) => times.length < 2))
    throw new BadRequestException(
      'intervalMs: the tags have no samples to take it from. Give one, or import data first.',
    );
  return suggestIntervalMs(series);
}

import type { EntityManager } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { lockModel } from '../models/models.service.ts';
import type { Trained } from './train.task.ts';
import type { TrainingPlan } from './trainer.ts';
import { Version } from './version.entity.ts';

export type NewVersion = TrainingPlan & Trained & Pick<Version, 'id' | 'modelId' | 'parentId'>;

/** Stores a training result as its model's next version. */
export async function addVersion(manager: EntityManager, actor: Actor, fields: NewVersion): Promise<Version> {
  const { assetId } = await lockModel(manager, actor, fields.modelId);
  const number = ((await manager.maximum(Version, 'number', { modelId: fields.modelId })) ?? 0) + 1;
  const version = manager.create(Version, {
    ...fields,
    assetId,
    number,
    file: Buffer.from(fields.file),
    createdBy: actor.name,
  });
  await manager.insert(Version, version as never);
  return version;
}

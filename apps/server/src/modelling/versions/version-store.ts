import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { Job } from '../../core/jobs/job.entity.ts';
import { lockModel } from '../models/models.service.ts';
import { pinTags, requirePins } from './pins.ts';
import type { Trained } from './trained.ts';
import type { TrainingPlan } from './trainer.ts';
import { Version } from './version.entity.ts';
import { versionById } from './versions.repository.ts';

export type NewVersion = TrainingPlan &
  Trained &
  Pick<Version, 'id' | 'modelId' | 'parentId' | 'origin'> &
  Partial<Pick<Version, 'learned'>>;

const ACTIONS: Record<Version['origin'], string> = {
  training: 'train',
  retraining: 'retrain',
  'memory-update': 'learn',
  'new-normal': 'learn',
  import: 'import',
};

@Injectable()
export class VersionStore {
  constructor(
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  /** Stores a result as its model's next version, a draft. One that a job made takes that job's id. It leaves the model locked. */
  async add(manager: EntityManager, actor: Actor, fields: NewVersion): Promise<Version> {
    const { id, modelId, parentId, fingerprint, memoryTimes, ranges, exclusions, learned = [] } = fields;
    const { assetId, editors } = await lockModel(manager, actor, modelId);
    const parent = parentId && fields.origin !== 'training' ? await versionById(manager, parentId) : null;
    const pins = fields.pins ?? parent?.pins ?? (await pinTags(manager, fields.source, assetId));
    // A job may have waited, or been retried, long after it was planned.
    await requirePins(manager, { assetId, source: fields.source, pins });
    const job = await manager.findOneBy(Job, { id });
    const number = ((await manager.maximum(Version, 'number', { modelId })) ?? 0) + 1;
    const version = manager.create(Version, {
      ...fields,
      assetId,
      number,
      learned,
      state: 'draft',
      file: Buffer.from(fields.file),
      memoryTimes: memoryTimes && Buffer.from(memoryTimes),
      createdBy: actor.name,
      pins,
      editors: fields.editors ?? parent?.editors ?? editors,
      contributors: [...(fields.contributors ?? []), ...(job?.earlierRequesters ?? [])],
    });
    await manager.insert(Version, version as never);
    await this.events.publish(manager, { type: 'version', id, assetId });
    await this.audit.record(manager, actor, {
      action: `version.${ACTIONS[fields.origin]}`,
      subjectId: id,
      assetId,
      after: {
        modelId,
        number,
        parentId,
        detector: fields.recipe.detector,
        ranges,
        exclusions,
        learned,
        fingerprint,
      },
    });
    return version;
  }
}

import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { AlarmSink } from './alarm-sink.ts';
import { Watch } from './watch.entity.ts';

/** Starts and stops the scoring of a version. */
@Injectable()
export class Watches {
  constructor(private readonly sink: AlarmSink) {}

  async begin(
    manager: EntityManager,
    { id: versionId, modelId, assetId, source }: Version,
    { role, scoreFrom, deploymentId }: Pick<Watch, 'role' | 'deploymentId'> & { scoreFrom: Date },
  ): Promise<void> {
    await manager.insert(Watch, {
      deploymentId,
      versionId,
      modelId,
      assetId,
      role,
      tagIds: source.tags.map(({ id }) => id),
      intervalMs: source.intervalMs,
      // An earlier version may have left incidents to follow.
      wakeAt: scoreFrom,
      watermark: new Date(scoreFrom.getTime() - 1),
    });
  }

  async end(manager: EntityManager, watch: Watch, hasSuccessor: boolean): Promise<void> {
    await manager.delete(Watch, { deploymentId: watch.deploymentId });
    if (watch.role === 'live') await this.sink.release(manager, watch, hasSuccessor);
  }
}

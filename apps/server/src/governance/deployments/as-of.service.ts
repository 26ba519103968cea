import { Injectable } from '@nestjs/common';
import { Any, DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { Transition } from '../life-cycle/transition.entity.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { versionsByIds } from '../../modelling/versions/versions.repository.ts';
import { Deployment } from './deployment.entity.ts';
import type { AsOfQuery } from './deployments.schemas.ts';
import { deploymentsAsOf, tenuresOf } from './deployments.repository.ts';

export interface Standing {
  modelName: string;
  deployment: Deployment;
  until: Date | null;
  version: Version;
  approval: Transition | null;
}

/** Answers from the append-only records alone, so the answer for a past time never changes. */
@Injectable()
export class AsOfService {
  constructor(private readonly database: DataSource) {}

  async list(actor: Actor, query: AsOfQuery): Promise<Page<Standing>> {
    const { manager } = this.database;
    const { items: deployments, nextCursor } = await deploymentsAsOf(manager, actor, query);

    const versionIds = deployments.map(({ versionId }) => versionId);
    const versions = new Map((await versionsByIds(manager, versionIds)).map((each) => [each.id, each]));
    const approvals = await manager.findBy(Transition, { versionId: Any(versionIds), action: 'approve' });
    const extras = await tenuresOf(manager, deployments, query.at);
    const items = deployments.map((deployment, index) => ({
      ...extras[index],
      deployment,
      version: { ...(versions.get(deployment.versionId) as Version), state: deployment.role },
      approval: approvals.find(({ versionId }) => versionId === deployment.versionId) ?? null,
    }));
    return { items, nextCursor };
  }
}

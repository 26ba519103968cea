import { Injectable } from '@nestjs/common';
import { Any, DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/assets/find-asset.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { Transition } from '../life-cycle/transition.entity.ts';
import { Version } from '../../modelling/versions/version.entity.ts';
import { Deployment } from './deployment.entity.ts';
import type { AsOfQuery } from './deployments.schemas.ts';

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

  async list(actor: Actor, { at, assetId, modelId, ...page }: AsOfQuery): Promise<Page<Standing>> {
    const { manager } = this.database;
    const query = this.database
      .createQueryBuilder(Deployment, 'deployment')
      .where({ ...given({ modelId }), ...actor.visible() })
      .andWhere(
        `deployment.role <> 'retired' AND deployment.createdAt <= :at AND NOT EXISTS (
           SELECT FROM deployments later WHERE later.version_id = deployment.versionId
             AND later.sequence > deployment.sequence AND later.created_at <= :at)`,
        { at: at ?? 'infinity' },
      );
    if (assetId) query.andWhere(withinAsset('deployment.assetId'), { assetId });
    const { items: deployments, nextCursor } = await paginate(query, page, 'sequence', 'DESC');

    const versionIds = Any(deployments.map(({ versionId }) => versionId));
    const versions = new Map(
      (await manager.findBy(Version, { id: versionIds })).map((each) => [each.id, each]),
    );
    const approvals = await manager.findBy(Transition, { versionId: versionIds, action: 'approve' });
    const extras: Pick<Standing, 'modelName' | 'until'>[] = await manager.query(
      `SELECT m.name AS "modelName",
              (SELECT min(created_at) FROM deployments WHERE version_id = d.version_id AND sequence > d.sequence) AS until
       FROM deployments d JOIN models m ON m.id = d.model_id WHERE d.id = ANY($1) ORDER BY d.sequence DESC`,
      [deployments.map(({ id }) => id)],
    );
    const items = deployments.map((deployment, index) => ({
      ...extras[index],
      deployment,
      version: versions.get(deployment.versionId) as Version,
      approval: approvals.find(({ versionId }) => versionId === deployment.versionId) ?? null,
    }));
    return { items, nextCursor };
  }
}

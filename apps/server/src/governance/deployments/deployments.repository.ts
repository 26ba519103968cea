import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/assets/find-asset.ts';
import { nameAsOf } from '../../core/audit/audit.repository.ts';
import { MODEL_NAMES } from '../../modelling/models/models.repository.ts';
import type { DeploymentStart } from '../../monitoring/scoring/deployment-starts.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { Deployment } from './deployment.entity.ts';
import type { AsOfQuery } from './deployments.schemas.ts';

/** Those that were in force at a time, newest first. */
export function deploymentsAsOf(
  manager: EntityManager,
  actor: Actor,
  { at, assetId, modelId, ...page }: AsOfQuery,
): Promise<Page<Deployment>> {
  const query = manager
    .createQueryBuilder(Deployment, 'deployment')
    .where({ ...given({ modelId }), ...actor.visible() })
    .andWhere(
      `deployment.role <> 'retired' AND deployment.createdAt <= :at AND NOT EXISTS (
           SELECT FROM deployments later WHERE later.version_id = deployment.versionId
             AND later.sequence > deployment.sequence AND later.created_at <= :at)`,
      { at: at ?? 'infinity' },
    );
  if (assetId) query.andWhere(withinAsset('deployment.assetId'), { assetId });
  return paginate(query, page, 'sequence', 'DESC');
}

export interface TenureRow {
  modelName: string;
  /** When the version was next given a role. */
  until: Date | null;
}

/** A row for each deployment, newest first, with the name that its model had at that time. */
export function tenuresOf(
  manager: EntityManager,
  deployments: readonly Deployment[],
  at: Date | undefined,
): Promise<TenureRow[]> {
  return manager.query(
    `SELECT coalesce(${nameAsOf('m.id', 'model.update', '$2')}, m.name) AS "modelName",
            (SELECT min(created_at) FROM deployments WHERE version_id = d.version_id AND sequence > d.sequence) AS until
     FROM deployments d JOIN ${MODEL_NAMES} m ON m.id = d.model_id WHERE d.id = ANY($1) ORDER BY d.sequence DESC`,
    [deployments.map(({ id }) => id), at ?? 'infinity'],
  );
}

export function startsOf(
  manager: EntityManager,
  deploymentIds: readonly string[],
): Promise<DeploymentStart[]> {
  return manager.query(
    'SELECT id AS "deploymentId", score_from AS "scoreFrom", created_at AS "createdAt" FROM deployments WHERE id = ANY($1)',
    [deploymentIds],
  );
}

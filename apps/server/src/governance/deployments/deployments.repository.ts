import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/assets/find-asset.ts';
import { nameAsOf } from '../../core/audit/audit.repository.ts';
import { MODEL_NAMES } from '../../modelling/models/models.repository.ts';
import type { DeploymentStart } from '../../monitoring/scoring/deployment-starts.ts';
import { given } from '../../platform/database/filters.ts';
import type { Page } from '../../platform/database/paging.ts';
import { Deployment } from './deployment.entity.ts';
import type { AsOfQuery } from './deployments.schemas.ts';
import {
  type SortKeys,
  asRead,
  paginateSorted,
  searchIn,
} from '../../platform/database/sorting.repository.ts';
import { namesDownTo } from '../../core/assets/asset-tree.repository.ts';

const MODEL_NAME = `(SELECT name FROM ${MODEL_NAMES} m WHERE m.id = deployment.model_id)`;
const PLACE = namesDownTo('deployment.asset_id');

const SORT_KEYS: SortKeys<AsOfQuery> = {
  model: asRead(`${MODEL_NAME} || ' ' || ${PLACE}`),
  role: 'deployment.role',
  approvedAt: `SELECT max(created_at) FROM transitions WHERE version_id = deployment.version_id AND action = 'approve'`,
  createdAt: 'deployment.sequence',
};

const IN_FORCE = `deployment.createdAt <= :at AND NOT EXISTS (
  SELECT FROM deployments later WHERE later.version_id = deployment.versionId
    AND later.sequence > deployment.sequence AND later.created_at <= :at)`;
const REACHING_BACK = 'deployment.createdAt > :at AND deployment.scoreFrom <= :at';

/** Those that were in force at a time, or else those that came `afterwards` and reach back over it. Newest first. */
export function deploymentsAsOf(
  manager: EntityManager,
  actor: Actor,
  { at, assetId, modelId, role, search, afterwards, ...page }: AsOfQuery,
): Promise<Page<Deployment>> {
  const query = manager
    .createQueryBuilder(Deployment, 'deployment')
    .setParameter('visible', actor.assetIds())
    .where({ ...given({ modelId, role }), ...actor.visible() })
    .andWhere(`deployment.role <> 'retired' AND ${afterwards ? REACHING_BACK : IN_FORCE}`, {
      at: at ?? 'infinity',
    });
  if (assetId) query.andWhere(withinAsset('deployment.assetId'), { assetId });
  searchIn(query, search, [MODEL_NAME, PLACE, 'deployment.created_by']);
  return paginateSorted(query, page, SORT_KEYS, 'sequence', 'DESC');
}

export interface TenureRow {
  modelName: string;
  /** When the version was next given a role. */
  until: Date | null;
}

/** A row for each deployment, in their order, with the name that its model had at that time. */
export function tenuresOf(
  manager: EntityManager,
  deployments: readonly Deployment[],
  at: Date | undefined,
): Promise<TenureRow[]> {
  return manager.query(
    `SELECT coalesce(${nameAsOf('m.id', 'model.update', '$2')}, m.name) AS "modelName",
            (SELECT min(created_at) FROM deployments WHERE version_id = d.version_id AND sequence > d.sequence) AS until
     FROM deployments d JOIN ${MODEL_NAMES} m ON m.id = d.model_id WHERE d.id = ANY($1) ORDER BY array_position($1, d.id)`,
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

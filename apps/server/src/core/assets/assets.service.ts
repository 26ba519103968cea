import { BadRequestException, ConflictException, Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Any, ArrayContains, DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { AuditLog } from '../audit/audit-log.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { lockUntilCommit, shareUntilCommit } from '../../platform/database/locks.repository.ts';
import { AssetMoves } from './asset-moves.ts';
import { AssetUses } from './asset-uses.ts';
import { Asset } from './asset.entity.ts';
import { moveSubtree } from './assets.repository.ts';
import type { AssetChanges, AssetInput, AssetsQuery } from './assets.schemas.ts';
import { findAsset } from './find-asset.ts';

export const MAY_HOLD: Record<Asset['kind'], readonly Asset['kind'][]> = {
  site: ['unit', 'equipment'],
  unit: ['equipment'],
  equipment: ['equipment'],
};

/** Two moves at once could close a circle, and an asset added during one would keep the old path. */
const TREE_LOCK = 'asset tree';

const ZONE_IS_INHERITED = 'timezone: only an asset at the top of the tree has a zone of its own.';

@Injectable()
export class AssetsService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
    private readonly uses: AssetUses,
    private readonly moves: AssetMoves,
  ) {}

  list(actor: Actor, { limit, cursor, ...filters }: AssetsQuery): Promise<Page<Asset>> {
    const ids = actor.assetIds();
    const query = this.database
      .createQueryBuilder(Asset, 'asset')
      .where({ ...given(filters), ...(ids && { id: Any(ids) }) });
    return paginate(query, { limit, cursor }, 'name');
  }

  get(actor: Actor, id: string): Promise<Asset> {
    return findAsset(this.database.manager, actor, 'read', id);
  }

  create(actor: Actor, input: AssetInput & { simulated?: boolean }): Promise<Asset> {
    return this.database.transaction((manager) => this.add(manager, actor, input));
  }

  /** Within a larger transaction. */
  async add(
    manager: EntityManager,
    actor: Actor,
    input: AssetInput & { simulated?: boolean },
  ): Promise<Asset> {
    await shareUntilCommit(manager, TREE_LOCK);
    const parent = await findParent(manager, actor, input.parentId ?? null, input.kind);
    if (parent && input.timezone && input.timezone !== parent.timezone)
      throw new BadRequestException(ZONE_IS_INHERITED);
    const id = randomUUID();
    const asset = await manager.save(
      manager.create(Asset, {
        ...input,
        id,
        path: [...(parent?.path ?? []), id],
        description: input.description ?? '',
        timezone: parent?.timezone ?? input.timezone ?? 'UTC',
      }),
    );
    await this.audit.record(manager, actor, {
      action: 'asset.create',
      subjectId: id,
      assetId: id,
      after: input,
    });
    return asset;
  }

  update(actor: Actor, id: string, changes: AssetChanges): Promise<Asset> {
    return this.database.transaction((manager) => this.edit(manager, actor, id, changes));
  }

  /** Within a larger transaction. */
  async edit(manager: EntityManager, actor: Actor, id: string, changes: AssetChanges): Promise<Asset> {
    const { parentId, ...fields } = changes;
    if (parentId !== undefined) await lockUntilCommit(manager, TREE_LOCK);
    const before = await findAsset(manager, actor, 'operate', id);
    // It goes by its id on the way: its old name may be taken in the new place, and its new name in the old.
    if (fields.name !== undefined && parentId !== undefined) await manager.update(Asset, id, { name: id });
    if (parentId !== undefined && parentId !== before.parentId)
      await this.move(manager, actor, before, parentId);
    const placed = await manager.findOneByOrFail(Asset, { id });
    const { timezone } = fields;
    if (timezone && timezone !== placed.timezone) {
      if (placed.parentId) throw new BadRequestException(ZONE_IS_INHERITED);
      await manager.update(Asset, { path: ArrayContains([id]) }, { timezone });
    }
    await manager.save(Asset, { id, ...fields });
    const after = { ...placed, ...fields };
    await this.audit.record(manager, actor, {
      action: 'asset.update',
      subjectId: id,
      assetId: id,
      before,
      after,
    });
    return after;
  }

  /** A move changes who may see the asset, so it takes the right to both places. */
  private async move(
    manager: EntityManager,
    actor: Actor,
    asset: Asset,
    parentId: string | null,
  ): Promise<void> {
    actor.require('operate', asset.parentId);
    const parent = await findParent(manager, actor, parentId, asset.kind);
    if (parent?.path.includes(asset.id))
      throw new BadRequestException(`parentId: "${asset.name}" cannot lie within itself.`);
    await this.moves.guard(manager, actor, asset.id, () =>
      moveSubtree(manager, asset.id, parent?.path ?? [], (parent ?? asset).timezone),
    );
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const before = await findAsset(manager, actor, 'operate', id);
      if ((await manager.existsBy(Asset, { parentId: id })) || (await this.uses.anyOf(manager, id)))
        throw new ConflictException(
          `"${before.name}" still holds assets, models, notification rules or entries of the failure log.`,
        );
      await manager.delete(Asset, { id });
      await this.audit.record(manager, actor, {
        action: 'asset.delete',
        subjectId: id,
        assetId: before.parentId,
        before,
      });
    });
  }
}

/** The asset in which the actor may put one of this kind. Null is the top of the tree. */
async function findParent(
  manager: EntityManager,
  actor: Actor,
  parentId: string | null,
  kind: Asset['kind'],
): Promise<Asset | undefined> {
  if (!parentId) return void actor.require('operate', null);
  const parent = await findAsset(manager, actor, 'operate', parentId);
  if (!MAY_HOLD[parent.kind].includes(kind))
    throw new BadRequestException(`kind: a ${kind} cannot lie within the ${parent.kind} "${parent.name}".`);
  return parent;
}

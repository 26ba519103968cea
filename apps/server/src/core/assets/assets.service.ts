import { BadRequestException, ConflictException, Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Any, ArrayContains, DataSource } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { AuditLog } from '../audit/audit-log.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { AssetUses } from './asset-uses.ts';
import { Asset } from './asset.entity.ts';
import type { AssetChanges, AssetInput, AssetsQuery } from './assets.schemas.ts';
import { findAsset } from './find-asset.ts';

const MAY_HOLD: Record<Asset['kind'], readonly Asset['kind'][]> = {
  site: ['unit', 'equipment'],
  unit: ['equipment'],
  equipment: ['equipment'],
};

const ZONE_IS_INHERITED = 'timezone: only an asset at the top of the tree has a zone of its own.';

@Injectable()
export class AssetsService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
    private readonly uses: AssetUses,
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
    return this.database.transaction(async (manager) => {
      const parent = input.parentId ? await findAsset(manager, actor, 'operate', input.parentId) : undefined;
      if (!parent) actor.require('operate', null);
      if (parent && !MAY_HOLD[parent.kind].includes(input.kind)) {
        throw new BadRequestException(
          `kind: a ${input.kind} cannot lie within the ${parent.kind} "${parent.name}".`,
        );
      }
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
    });
  }

  update(actor: Actor, id: string, changes: AssetChanges): Promise<Asset> {
    return this.database.transaction(async (manager) => {
      const before = await findAsset(manager, actor, 'operate', id);
      const { timezone } = changes;
      if (timezone && timezone !== before.timezone) {
        if (before.parentId) throw new BadRequestException(ZONE_IS_INHERITED);
        await manager.update(Asset, { path: ArrayContains([id]) }, { timezone });
      }
      await manager.save(Asset, { id, ...changes });
      const after = { ...before, ...changes };
      await this.audit.record(manager, actor, {
        action: 'asset.update',
        subjectId: id,
        assetId: id,
        before,
        after,
      });
      return after;
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const before = await findAsset(manager, actor, 'operate', id);
      if ((await manager.existsBy(Asset, { parentId: id })) || (await this.uses.anyOf(manager, id)))
        throw new ConflictException(`"${before.name}" still holds assets, models or notification rules.`);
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

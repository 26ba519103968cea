import { ConflictException, Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset, withinAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { containing, given } from '../../platform/database/filters.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { Tag } from './tag.entity.ts';
import type { TagChanges, TagInput, TagsQuery } from './tags.schemas.ts';

@Injectable()
export class TagsService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
  ) {}

  list(actor: Actor, { assetId, name, search, ...page }: TagsQuery): Promise<Page<Tag>> {
    const query = this.database
      .createQueryBuilder(Tag, 'tag')
      .where({ ...given({ name }), ...actor.visible() });
    if (assetId) query.andWhere(withinAsset('tag.assetId'), { assetId });
    if (search)
      query.andWhere('(tag.name ILIKE :pattern OR tag.description ILIKE :pattern)', {
        pattern: containing(search),
      });
    return paginate(query, page, 'name');
  }

  async get(actor: Actor, id: number): Promise<Tag> {
    return actor.found('read', await this.database.manager.findOneBy(Tag, { id }), 'tag');
  }

  create(actor: Actor, input: TagInput): Promise<Tag> {
    return this.database.transaction(async (manager) => {
      await requireHome(manager, actor, input.assetId ?? null);
      const tag = await manager.save(manager.create(Tag, { unit: '', description: '', ...input }));
      await this.audit.record(manager, actor, {
        action: 'tag.create',
        subjectId: tag.id,
        assetId: tag.assetId,
        after: input,
      });
      return tag;
    });
  }

  update(actor: Actor, id: number, changes: TagChanges): Promise<Tag> {
    return this.database.transaction(async (manager) => {
      const before = actor.found('operate', await manager.findOneBy(Tag, { id }), 'tag');
      if (changes.assetId !== undefined) await requireHome(manager, actor, changes.assetId);
      if (changes.assetId && changes.assetId !== before.assetId)
        await refuseIfWatchedElsewhere(manager, before, changes.assetId);
      await manager.save(Tag, { id, ...changes });
      const after = { ...before, ...changes };
      await this.audit.record(manager, actor, {
        action: 'tag.update',
        subjectId: id,
        assetId: after.assetId,
        before,
        after,
      });
      return after;
    });
  }
}

/** Checks that the actor may put a tag on this asset, or on none. */
export async function requireHome(
  manager: EntityManager,
  actor: Actor,
  assetId: string | null,
): Promise<void> {
  if (assetId) await findAsset(manager, actor, 'operate', assetId);
  else actor.require('operate', null);
}

/** Scores show a model's tags to all who may see the model, so it would go on showing this one to the unit that it left. */
async function refuseIfWatchedElsewhere(
  manager: EntityManager,
  { id, name }: Tag,
  assetId: string,
): Promise<void> {
  const watches: unknown[] = await manager.query(
    `SELECT FROM watches w JOIN assets watched ON watched.id = w.asset_id, assets home JOIN assets unit ON unit.id = ANY(home.path)
     WHERE $1 = ANY(w.tag_ids) AND home.id = $2 AND unit.kind = 'unit' AND unit.id <> ALL(watched.path) LIMIT 1`,
    [id, assetId],
  );
  if (watches.length > 0)
    throw new ConflictException(`A deployed model outside that unit reads "${name}". Retire it first.`);
}

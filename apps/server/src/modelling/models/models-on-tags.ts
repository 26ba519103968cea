import { ConflictException, Injectable, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { type Succession, TagListeners } from '../../data/tags/tag-listeners.ts';
import { formerNamesOf } from '../../data/tags/tag-names.repository.ts';
import { titlesOf } from '../../data/tags/tag-readers.ts';
import { renameTags, tagsRead } from '../templates/rename.ts';
import { Model } from './model.entity.ts';

/** Has models follow a tag that is renamed or merged. Their versions go by the tag's id, and keep its former name. */
@Injectable()
export class ModelsOnTags implements OnModuleInit {
  constructor(
    private readonly listeners: TagListeners,
    private readonly audit: AuditLog,
  ) {}

  onModuleInit(): void {
    this.listeners.onSuccession((manager, succession) => this.follow(manager, succession));
  }

  private async follow(manager: EntityManager, { actor, before, after }: Succession): Promise<void> {
    const former = [before, ...(await formerNamesOf(manager, before.id))];
    const names = new Map(former.map(({ name }) => [name, after.name]));
    const recipes = await manager.find(Model, { select: { id: true, tags: true, settings: true } });
    const isMerge = before.id !== after.id;
    for (const { id } of recipes.filter((recipe) => tagsRead(recipe).some((name) => names.has(name)))) {
      const model = await manager.findOneOrFail(Model, {
        where: { id },
        lock: { mode: 'for_no_key_update' },
      });
      const { assetId, name, tags, params, settings, editors } = model;
      if (isMerge && (tagsRead(model).includes(after.name) || !actor.can('operate', assetId)))
        throw new ConflictException(
          `"${before.name}" must first be taken out of ${titlesOf(actor, [{ assetId, title: `the model "${name}"` }])}.`,
        );
      const renamed = renameTags(model, names);
      // A merge changes what the model reads.
      await manager.save(Model, { id, ...renamed, ...(isMerge && { editors: [...editors, actor.name] }) });
      await this.audit.record(manager, actor, {
        action: 'model.update',
        subjectId: id,
        assetId,
        before: { tags, params, settings },
        after: renamed,
        reason: `"${before.name}" ${isMerge ? 'was merged into' : 'was renamed to'} "${after.name}".`,
      });
    }
  }
}

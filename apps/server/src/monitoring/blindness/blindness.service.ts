import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { BlindSpell } from './blind-spell.entity.ts';
import { filteredSpells } from './blind-spells.repository.ts';
import type { SpellView, SpellsQuery } from './blindness.schemas.ts';
import { spellViews } from './spell-view.ts';

@Injectable()
export class BlindnessService {
  constructor(
    private readonly database: DataSource,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  async list(actor: Actor, { limit, cursor, ...filters }: SpellsQuery): Promise<Page<SpellView>> {
    const { manager } = this.database;
    const page = await paginate(
      filteredSpells(manager, actor, filters),
      { limit, cursor },
      'createdAt',
      'DESC',
    );
    return { ...page, items: await spellViews(manager, actor, page.items) };
  }

  /** It stays in the inbox until the model sees again. */
  acknowledge(actor: Actor, id: string): Promise<SpellView> {
    return this.database.transaction(async (manager) => {
      const stored = await manager.findOne(BlindSpell, {
        where: { id },
        lock: { mode: 'for_no_key_update' },
      });
      const spell = actor.found('operate', stored, 'blind spell');
      const { assetId, acknowledgedBy } = spell;
      const [view] = await spellViews(manager, actor, [
        { ...spell, acknowledgedBy: acknowledgedBy ?? actor.name },
      ]);
      if (acknowledgedBy !== null) return view;
      await manager.update(BlindSpell, id, { acknowledgedBy: actor.name });
      await this.events.publish(manager, { type: 'blind-spell', id, assetId });
      await this.audit.record(manager, actor, { action: 'blind-spell.acknowledge', subjectId: id, assetId });
      return view;
    });
  }
}

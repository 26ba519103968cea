import { BadRequestException, Injectable } from '@nestjs/common';
import { HOUR_MS } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { filteredMutes } from '../../data/mutes/mutes.repository.ts';
import { filteredSpells } from '../blindness/blind-spells.repository.ts';
import { spellViews } from '../blindness/spell-view.ts';
import { viewsOf } from '../incidents/records/incident-view.ts';
import { incidentSchema } from '../incidents/records/incidents.schemas.ts';
import { paginateByUrgency } from '../incidents/records/urgency.repository.ts';
import { muteViews } from '../mutes/mute-view.ts';
import { type IncidentSection, incidentsOfSection } from './shift-report.repository.ts';
import { MAX_LISTED, type ShiftQuery, type ShiftReport } from './shift-report.schemas.ts';

const SHIFT_MS = 12 * HOUR_MS;

@Injectable()
export class ShiftReportService {
  constructor(private readonly database: DataSource) {}

  async get(
    actor: Actor,
    { assetId, to = new Date(), from = new Date(+to - SHIFT_MS) }: ShiftQuery,
    manager: EntityManager = this.database.manager,
  ): Promise<ShiftReport> {
    if (from > to) throw new BadRequestException('from: must not be later than to.');
    const incidents = async (section: IncidentSection): Promise<ShiftReport[IncidentSection]> => {
      const query = incidentsOfSection(manager, actor, section, { assetId, from, to });
      const { items, nextCursor } = await paginateByUrgency(query.clone(), { limit: MAX_LISTED });
      const views = await viewsOf(manager, actor, items);
      return {
        count: nextCursor ? await query.getCount() : items.length,
        items: incidentSchema.array().parse(views),
      };
    };
    const [spells, spellCount] = await filteredSpells(manager, actor, { assetId, from, to })
      .orderBy({ 'spell.endedAt': 'DESC', 'spell.since': 'DESC' })
      .limit(MAX_LISTED)
      .getManyAndCount();
    const [mutes, muteCount] = await filteredMutes(manager, actor, { assetId, during: { from, to } })
      .orderBy('mute.createdAt', 'DESC')
      .limit(MAX_LISTED)
      .getManyAndCount();
    return {
      from,
      to,
      opened: await incidents('opened'),
      worsened: await incidents('worsened'),
      interrupted: await incidents('interrupted'),
      ended: await incidents('ended'),
      changes: await incidents('changes'),
      blind: { count: spellCount, items: await spellViews(manager, actor, spells) },
      mutes: { count: muteCount, items: await muteViews(manager, mutes) },
    };
  }
}

import type { SelectQueryBuilder } from 'typeorm';
import { z } from 'zod';
import { Asset } from '../../../core/assets/asset.entity.ts';
import { type Page, type PageQuery, readCursor, toPage } from '../../../platform/database/paging.ts';
import type { Incident } from './incident.entity.ts';

const limitWithin = (time: string): string =>
  `incident.limit_at <= CAST(:now AS timestamptz) + interval '${time}'`;

/**
 * Points, so that no one measure hides the others: a minor machine that will reach its limit within the shift comes
 * before a critical one that is steady. Their steps are wide, so that rows do not trade places with each score.
 */
const URGENCY = `(CASE machine.criticality WHEN 'high' THEN 8 WHEN 'medium' THEN 4 ELSE 0 END
  + CASE WHEN incident.ended_at IS NOT NULL THEN 0 ELSE 100
  + CASE WHEN ${limitWithin('8 hours')} THEN 12 WHEN ${limitWithin('2 days')} THEN 9 WHEN ${limitWithin('7 days')} THEN 6
         WHEN ${limitWithin('30 days')} THEN 3 WHEN incident.limit_at IS NOT NULL THEN 1 ELSE 0 END
  + CASE WHEN incident.growth >= 1.6 THEN 3 WHEN incident.growth >= 1.25 THEN 1 ELSE 0 END
  + CASE WHEN incident.level = 'alarm' THEN 2 ELSE 0 END END)`;

/** Among equals, the sooner limit comes first. */
const NEARNESS = `(-coalesce(date_part('epoch', incident.limit_at), 1e12))`;

const cursorKey = z.tuple([z.iso.datetime(), z.int(), z.number(), z.iso.datetime(), z.uuid()]);

interface RankRow {
  incident_id: string;
  urgency: number;
  nearness: number;
}

export async function paginateByUrgency(
  query: SelectQueryBuilder<Incident>,
  { limit, cursor }: PageQuery,
): Promise<Page<Incident>> {
  // Later pages rank as of the first one's time.
  const [now = new Date().toISOString(), ...after] = cursor ? readCursor(cursor, cursorKey) : [];
  if (cursor)
    query.andWhere(`(${URGENCY}, ${NEARNESS}, incident.started_at, incident.id) < (:...after)`, { after });
  const { entities, raw } = await query
    .innerJoin(Asset, 'machine', 'machine.id = incident.assetId')
    .addSelect(URGENCY, 'urgency')
    .addSelect(NEARNESS, 'nearness')
    .setParameter('now', now)
    .orderBy({ urgency: 'DESC', nearness: 'DESC', 'incident.startedAt': 'DESC', 'incident.id': 'DESC' })
    .limit(limit + 1)
    .getRawAndEntities<RankRow>();
  return toPage(entities, limit, ({ id, startedAt }) => {
    const { urgency, nearness } = raw[limit - 1];
    return [now, urgency, nearness, startedAt, id];
  });
}

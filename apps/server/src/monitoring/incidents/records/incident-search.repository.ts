import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import { withinAsset } from '../../../core/assets/find-asset.ts';
import { containing, given } from '../../../platform/database/filters.ts';
import { Incident } from './incident.entity.ts';
import type { IncidentFilters, IncidentCounts } from './incidents.schemas.ts';
import { places, sameTypeAs } from '../../../core/assets/asset-tree.repository.ts';
import { MODEL_NAMES } from '../../../modelling/models/models.repository.ts';

const MAX_SEARCH_WORDS = 8;

const OPEN = `incident.state <> 'closed'`;
const CALLS = `incident.kind <> 'change'`;
const SHELVED = 'coalesce(incident.shelved_until > now(), false)';

const CONDITIONS = {
  open: OPEN,
  active: 'incident.ended_at IS NULL',
  shelved: SHELVED,
  inbox: `(${CALLS} AND (incident.worsened OR ${OPEN} AND NOT ${SHELVED}))`,
  retracted: 'incident.retracted',
} as const;

/** Machines, models and notes are each searched once, and not once for each incident. */
const mentions = (pattern: string): string => `(incident.words LIKE lower(${pattern})
  OR incident.asset_id IN (SELECT id FROM ${places('CAST(:visible AS uuid[])')} place WHERE name ILIKE ${pattern})
  OR incident.model_id IN (SELECT id FROM ${MODEL_NAMES} m WHERE name ILIKE ${pattern})
  OR EXISTS (SELECT FROM incident_activities WHERE incident_id = incident.id AND text <> '' AND text ILIKE ${pattern}))`;

/** The incidents that pass the filters, among those that the actor may see. */
export function filteredIncidents(
  manager: EntityManager,
  actor: Actor,
  filters: IncidentFilters,
): SelectQueryBuilder<Incident> {
  const {
    assetId,
    from,
    to,
    search = '',
    modelId,
    versionId,
    groupId,
    assigneeId,
    state,
    verdict,
    level,
    kind,
    previousId,
  } = filters;
  const query = manager.createQueryBuilder(Incident, 'incident').where({
    ...given({ modelId, versionId, groupId, assigneeId, state, verdict, level, kind, previousId }),
    ...actor.visible(),
  });
  if (assetId) query.andWhere(withinAsset('incident.assetId'), { assetId });
  if (from) query.andWhere('incident.lastAlarmAt >= :from', { from });
  if (to) query.andWhere('incident.startedAt <= :to', { to });
  for (const name of Object.keys(CONDITIONS) as (keyof typeof CONDITIONS)[]) {
    if (filters[name] !== undefined) query.andWhere(`${filters[name] ? '' : 'NOT '}(${CONDITIONS[name]})`);
  }
  if (!kind) query.andWhere(CALLS);
  if (filters.retracted === undefined) query.andWhere('NOT (incident.retracted AND incident.revision = 0)');

  const words = search.split(/\s+/).filter(Boolean).slice(0, MAX_SEARCH_WORDS);
  const number = /^#?(\d{1,9})$/.exec(search.trim())?.[1];
  if (words.length > 0) {
    const mentionsAll = words.map((_, index) => mentions(`:word${index}`)).join(' AND ');
    query.andWhere(`(incident.number = :number OR ${mentionsAll})`, {
      number: Number(number ?? 0),
      ...Object.fromEntries(words.map((word, index) => [`word${index}`, containing(word)])),
      visible: actor.assetIds(),
    });
  }
  return query;
}

type Counts = Omit<IncidentCounts, 'blind' | 'blindUnseen'>;

export async function countIncidents(
  manager: EntityManager,
  actor: Actor,
  filters: IncidentFilters,
): Promise<Counts> {
  const conditions: Record<keyof Counts, string> = {
    all: 'true',
    inbox: CONDITIONS.inbox,
    unseen: `incident.state = 'new' OR incident.worsened`,
    mine: `${CONDITIONS.open} AND incident.assignee_id = :me`,
    shelved: CONDITIONS.shelved,
    closed: `NOT (${CONDITIONS.open})`,
  };
  const [counts] = await filteredIncidents(manager, actor, filters)
    .select(
      Object.entries(conditions).map(
        ([name, where]) => `(count(*) FILTER (WHERE ${where}))::int4 AS "${name}"`,
      ),
    )
    .setParameter('me', actor.userId)
    .getRawMany<Counts>();
  return counts;
}

/** Those of other groups on a machine and on its type: with a verdict first, then the newest. */
export function comparableIncidents(
  manager: EntityManager,
  actor: Actor,
  { assetId, groupId }: Pick<Incident, 'assetId' | 'groupId'>,
  limit: number,
): Promise<Pick<Incident, 'id' | 'verdict' | 'contributions'>[]> {
  return filteredIncidents(manager, actor, { retracted: false })
    .select(['incident.id', 'incident.verdict', 'incident.contributions'])
    .andWhere('incident.groupId <> :groupId', { groupId })
    .andWhere(`incident.assetId IN ${sameTypeAs(':own')}`, { own: assetId })
    .orderBy('incident.verdict IS NULL')
    .addOrderBy('incident.startedAt', 'DESC')
    .limit(limit)
    .getMany();
}

export interface WaitingIncidentRow extends Pick<Incident, 'id' | 'title' | 'startedAt' | 'assetId'> {
  /** Of all that wait on its machine. */
  count: number;
}

/** For each machine, the inbox's most pressing incident: one still in alarm, else the highest level, else the newest. */
export function waitingIncidents(
  manager: EntityManager,
  actor: Actor,
  assetId: string | undefined,
): Promise<WaitingIncidentRow[]> {
  return filteredIncidents(manager, actor, { assetId, inbox: true })
    .distinctOn(['incident.asset_id'])
    .select([
      'incident.id AS id',
      'incident.title AS title',
      'incident.started_at AS "startedAt"',
      'incident.asset_id AS "assetId"',
    ])
    .addSelect('(count(*) OVER (PARTITION BY incident.asset_id))::int4', 'count')
    .orderBy('incident.asset_id')
    .addOrderBy(CONDITIONS.active, 'DESC')
    .addOrderBy(`incident.level = 'alarm'`, 'DESC')
    .addOrderBy('incident.started_at', 'DESC')
    .getRawMany();
}

import { Injectable } from '@nestjs/common';
import { Any, DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { CONDITIONS, filteredIncidents } from '../../monitoring/incidents/incident-filters.ts';
import { Watch } from '../../monitoring/scoring/watch.entity.ts';
import { scoreTrends } from '../../data/timeseries/score-trends.repository.ts';
import type { Fleet, FleetQuery, Machine, Trends, TrendsQuery } from './fleet.schemas.ts';
import { byState, type LiveModel, modelState, worstFirst } from './machine-state.ts';

const TREND_BUCKETS = 48;
const TREND_MS = 86_400_000;
/** Bounds the work for a model with a short interval. */
const TREND_ROWS = 1_440;

const MACHINES = `
  SELECT a.id AS "assetId", coalesce(live.models, '[]') AS models
  FROM assets a
  LEFT JOIN (
    SELECT w.asset_id, jsonb_agg(jsonb_build_object(
             'modelId', w.model_id, 'versionId', w.version_id, 'name', m.name, 'intervalMs', w.interval_ms,
             'latest', w.latest, 'error', w.error, 'level', held.level) ORDER BY m.name) AS models
    FROM watches w JOIN models m ON m.id = w.model_id
    LEFT JOIN (SELECT DISTINCT ON (model_id) model_id, level FROM incidents
               WHERE ended_at IS NULL ORDER BY model_id, started_at DESC) held ON held.model_id = w.model_id
    WHERE w.role = 'live' GROUP BY w.asset_id) live ON live.asset_id = a.id
  LEFT JOIN assets parent ON parent.id = a.parent_id
  WHERE (a.kind = 'equipment' OR live.models IS NOT NULL)
    AND ($1::uuid[] IS NULL OR a.id = ANY($1)) AND ($2::uuid IS NULL OR $2 = ANY(a.path))
  ORDER BY parent.name, a.name, a.id`;

type WaitingIncident = NonNullable<Machine['incident']> & { assetId: string; count: number };

@Injectable()
export class FleetService {
  constructor(private readonly database: DataSource) {}

  /** Two queries, however many machines there are. Neither reads a score: each watch keeps its newest. */
  async get(actor: Actor, { assetId }: FleetQuery): Promise<Fleet> {
    const rows: { assetId: string; models: LiveModel[] }[] = await this.database.query(MACHINES, [
      actor.assetIds(),
      assetId,
    ]);
    const waiting = new Map(
      (await this.waitingIncidents(actor, assetId)).map((incident) => [incident.assetId, incident]),
    );
    const now = Date.now();
    const machines = rows.map((row): Machine => {
      const models = row.models.map((model) => modelState(model, now)).sort(byState);
      const incident = waiting.get(row.assetId) ?? null;
      return {
        assetId: row.assetId,
        state: models[0]?.state ?? 'not-monitored',
        models,
        incident,
        incidentCount: incident?.count ?? 0,
      };
    });
    return { machines: machines.sort(worstFirst) };
  }

  async trends(actor: Actor, { modelIds }: TrendsQuery): Promise<Trends> {
    const { manager } = this.database;
    const watches = await manager.find(Watch, {
      select: { deploymentId: true, modelId: true, versionId: true, watermark: true, intervalMs: true },
      where: { modelId: Any(modelIds), role: 'live', ...actor.visible() },
    });
    const windows = watches.map(({ modelId, versionId, watermark, intervalMs }) => ({
      modelId,
      versionId,
      to: watermark,
      spanMs: Math.max(TREND_BUCKETS * intervalMs, Math.min(TREND_MS, TREND_ROWS * intervalMs)),
    }));
    const ratios = await scoreTrends(manager, windows, TREND_BUCKETS);
    return {
      trends: windows.map(({ modelId, spanMs }, index) => ({ modelId, spanMs, ratios: ratios[index] })),
    };
  }

  /** For each machine, the inbox's most pressing incident: one still in alarm, else the highest level, else the newest. */
  private waitingIncidents(actor: Actor, assetId: string | undefined): Promise<WaitingIncident[]> {
    return filteredIncidents(this.database.manager, actor, { assetId, inbox: true })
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
}

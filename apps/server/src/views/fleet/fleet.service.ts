import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { waitingIncidents } from '../../monitoring/incidents/records/incident-search.repository.ts';
import { scoreTrends } from '../../data/timeseries/score-trends.repository.ts';
import { modelStandings } from '../../modelling/versions/versions.repository.ts';
import { liveWatermarks } from '../../monitoring/scoring/watches.repository.ts';
import type { Fleet, FleetQuery, Machine, Trends, TrendsQuery } from './fleet.schemas.ts';
import { byState, modelState, worstFirst } from './machine-state.ts';
import { assetsByPlace } from '../../core/assets/asset-tree.repository.ts';
import { liveModelsByAsset } from '../../monitoring/incidents/records/live-models.repository.ts';

const TREND_BUCKETS = 48;
const TREND_MS = 86_400_000;
/** Bounds the work for a model with a short interval. */
const TREND_ROWS = 1_440;

@Injectable()
export class FleetService {
  constructor(private readonly database: DataSource) {}

  /** Four queries, however many machines there are. None reads a score: each watch keeps its newest. */
  async get(actor: Actor, { assetId }: FleetQuery): Promise<Fleet> {
    const { manager } = this.database;
    const live = await liveModelsByAsset(manager);
    const drafts = Map.groupBy(await modelStandings(manager, actor, { assetId }), (model) => model.assetId);
    const rows = (await assetsByPlace(manager, actor.assetIds(), assetId))
      .filter(({ id, isEquipment }) => isEquipment || live.has(id) || drafts.has(id))
      .map(({ id }) => ({ assetId: id, models: live.get(id) ?? [] }));
    const waiting = new Map(
      (await waitingIncidents(manager, actor, assetId)).map((incident) => [incident.assetId, incident]),
    );
    const now = Date.now();
    const machines = rows.map((row): Machine => {
      const models = row.models.map((model) => modelState(model, now)).sort(byState);
      const incident = waiting.get(row.assetId) ?? null;
      return {
        assetId: row.assetId,
        state: models[0]?.state ?? 'not-monitored',
        models,
        drafts: drafts.get(row.assetId) ?? [],
        incident,
        incidentCount: incident?.count ?? 0,
      };
    });
    return { machines: machines.sort(worstFirst) };
  }

  async trends(actor: Actor, { modelIds }: TrendsQuery): Promise<Trends> {
    const { manager } = this.database;
    const watches = await liveWatermarks(manager, actor, modelIds);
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
}

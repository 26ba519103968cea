import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { waitingIncidents } from '../../monitoring/incidents/records/incident-search.repository.ts';
import { scoreTrends } from '../../data/timeseries/score-trends.repository.ts';
import { modelStandings } from '../../modelling/versions/versions.repository.ts';
import { liveWatermarks, watchesOf } from '../../monitoring/scoring/watches.repository.ts';
import type { Fleet, FleetQuery, Machine, Trends, TrendsQuery } from './fleet.schemas.ts';
import { byState, modelState, worstFirst } from './machine-state.ts';
import { assetsByPlace } from '../../core/assets/asset-tree.repository.ts';
import { liveModels } from '../../monitoring/incidents/records/live-models.repository.ts';
import type { Page } from '../../platform/database/paging.ts';
import { pageOfListedModels } from './model-list.repository.ts';
import type { ListedModel, ModelListQuery } from './model-list.schemas.ts';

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
    const [watched, standings, assets, incidents] = await Promise.all([
      liveModels(manager, actor, { assetId }),
      modelStandings(manager, actor, { assetId }),
      assetsByPlace(manager, actor.assetIds(), assetId),
      waitingIncidents(manager, actor, assetId),
    ]);
    const live = Map.groupBy(watched, (model) => model.assetId);
    const drafts = Map.groupBy(standings, (model) => model.assetId);
    const waiting = new Map(incidents.map((incident) => [incident.assetId, incident]));
    const rows = assets.filter(({ id, isEquipment }) => isEquipment || live.has(id) || drafts.has(id));
    const now = Date.now();
    const machines = rows.map(({ id }): Machine => {
      const models = (live.get(id) ?? []).map((model) => modelState(model, now)).sort(byState);
      const incident = waiting.get(id) ?? null;
      return {
        assetId: id,
        state: models[0]?.state ?? 'not-monitored',
        models,
        drafts: drafts.get(id) ?? [],
        incident,
        incidentCount: incident?.count ?? 0,
      };
    });
    return { machines: machines.sort(worstFirst) };
  }

  async models(actor: Actor, query: ModelListQuery): Promise<Page<ListedModel>> {
    const { manager } = this.database;
    const { items, nextCursor } = await pageOfListedModels(manager, actor, query);
    const modelIds = items.map(({ id }) => id);
    const watches = Map.groupBy(await watchesOf(manager, modelIds), ({ modelId }) => modelId);
    const live = await liveModels(manager, actor, { modelIds });
    const faults = new Map(live.map(({ modelId, fault }) => [modelId, fault]));
    return {
      items: items.map((model) => ({
        ...model,
        watches: watches.get(model.id) ?? [],
        fault: faults.get(model.id) ?? null,
      })),
      nextCursor,
    };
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

import { Injectable } from '@nestjs/common';
import type { Episode } from '@prodrome/engine';
import { type EntityManager, IsNull } from 'typeorm';
import { EventBus } from '../events/event-bus.ts';
import type { EpisodeSink, EpisodeSource } from '../scoring/episode-sink.ts';
import { Incident } from './incident.entity.ts';

@Injectable()
export class IncidentRecorder implements EpisodeSink {
  constructor(private readonly events: EventBus) {}

  async record(
    manager: EntityManager,
    { versionId, modelId, assetId }: EpisodeSource,
    episodes: readonly Episode[],
  ): Promise<void> {
    for (const {
      start,
      end,
      lastAlarmAt,
      level,
      looksLike,
      peakScore,
      limit,
      contributions,
      tagsOut,
    } of episodes) {
      const times = {
        startedAt: new Date(start),
        endedAt: end === null ? null : new Date(end),
        lastAlarmAt: new Date(lastAlarmAt),
      };
      const fields = {
        versionId,
        modelId,
        assetId,
        ...times,
        level,
        looksLike,
        peakScore,
        limit,
        contributions: [...contributions],
        tagsOut: [...tagsOut],
      };
      const { identifiers } = await manager.upsert(Incident, fields, ['versionId', 'startedAt']);
      await this.events.publish(manager, { type: 'incident', id: String(identifiers[0].id), assetId });
    }
  }

  async release(manager: EntityManager, { versionId }: EpisodeSource): Promise<void> {
    await manager.update(Incident, { versionId, endedAt: IsNull() }, { endedAt: () => 'last_alarm_at' });
  }
}

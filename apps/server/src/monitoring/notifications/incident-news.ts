import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { type IncidentChange, IncidentListeners } from '../incidents/records/incident-listeners.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { linkTo } from './outbox.ts';
import { placeName } from '../../core/assets/asset-tree.repository.ts';
import { post } from './deliveries.repository.ts';

const HEADLINES: Record<IncidentChange['kind'], string> = {
  opened: 'New',
  escalated: 'Worse',
  'returned-to-normal': 'Back to normal',
  closed: 'Closed',
};

@Injectable()
export class IncidentNews implements OnModuleInit {
  constructor(
    private readonly listeners: IncidentListeners,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.listeners.onChange((manager, change) => this.announce(manager, change));
  }

  private async announce(manager: EntityManager, { kind, incident, isOld }: IncidentChange): Promise<void> {
    const {
      id,
      number,
      assetId,
      modelId,
      versionId,
      level,
      looksLike,
      startedAt,
      endedAt,
      verdict,
      workOrder,
    } = incident;
    const place = await placeName(manager, assetId);
    const data = {
      title: `${HEADLINES[kind]}: ${level} ${number} on ${place}: ${incident.title}`,
      text: incident.summary,
      url: linkTo(this.settings.publicUrl, `/incidents/${id}`),
      ...{
        incidentId: id,
        number,
        place,
        assetId,
        modelId,
        versionId,
        level,
        looksLike,
        startedAt,
        endedAt,
        verdict,
        workOrder,
      },
      contributions: incident.contributions.map(({ tag, direction, share, deviation, unit }) => ({
        tag,
        direction,
        share,
        deviation,
        unit,
      })),
    };
    await post(
      manager,
      { type: `incident.${kind}`, timestamp: new Date().toISOString(), data },
      { assetId, level, isHistory: isOld },
    );
  }
}

import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { Interruption } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import { type IncidentChange, IncidentListeners } from '../incidents/records/incident-listeners.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { linkTo } from './outbox.ts';
import { placeNames } from '../../core/assets/asset-tree.repository.ts';
import { post } from './deliveries.repository.ts';

const HEADLINES: Record<IncidentChange['kind'] | Interruption, string> = {
  opened: 'New',
  escalated: 'Worse',
  recurred: 'In alarm again',
  interrupted: 'Interrupted',
  stopped: 'Stopped while in alarm, a possible trip',
  'sensor-lost': 'Sensor lost while in alarm',
  'no-data': 'No data while in alarm',
  'outside-range': 'Left the trained range while in alarm',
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

  private async announce(
    manager: EntityManager,
    { kind, incident, isOld, cause, at }: IncidentChange,
  ): Promise<void> {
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
    const place = (await placeNames(manager, [assetId])).get(assetId);
    const data = {
      title: `${HEADLINES[cause ?? kind]}: ${level} ${number} on ${place}: ${incident.title}`,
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
      kind: incident.kind,
      ...(cause && { interruption: cause, interruptedAt: at }),
      contributions: incident.contributions.map(({ tag, direction, share, deviation, unit }) => ({
        tag,
        direction,
        share,
        deviation,
        unit,
      })),
    };
    // Whoever follows an incident getting worse must also hear that "back to normal" no longer holds.
    const event = kind === 'recurred' ? 'escalated' : kind;
    const message = { type: `incident.${event}` as const, timestamp: new Date().toISOString(), data };
    await post(manager, { message, assetId, level, isHistory: isOld });
  }
}

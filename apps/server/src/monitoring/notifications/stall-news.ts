import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Queues } from '../../core/jobs/queues.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { modelById } from '../../modelling/models/models.repository.ts';
import { linkTo } from './outbox.ts';
import { DeploymentStarts } from '../scoring/deployment-starts.ts';
import { updateStalls } from './stalls.repository.ts';
import { placeName } from '../../core/assets/asset-tree.repository.ts';
import { post } from './deliveries.repository.ts';

const MAX_CHECK_MS = 30_000;

const TEXTS = {
  'feed.stalled': [
    'No new samples',
    'None of its tags has had a new sample for a while, so the machine is not being watched. Check the connector or the historian.',
  ],
  'feed.resumed': ['Samples are back', 'Its tags have new samples again.'],
  'scoring.stalled': [
    'Scoring has stalled',
    "Samples are arriving but are not being scored. The model's page shows any error; otherwise check the workers.",
  ],
  'scoring.resumed': ['Scoring has resumed', 'Its samples are being scored again.'],
} as const;

/** Says when a live model has gone blind, once, and again when it sees. */
@Injectable()
export class StallNews implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly starts: DeploymentStarts,
    private readonly queues: Queues,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    const every = Math.min(MAX_CHECK_MS, this.settings.stallAfterMs);
    this.queues.schedule('light', 'find-stalls', every, () =>
      this.database.transaction((manager) => this.check(manager)),
    );
  }

  private async check(manager: EntityManager): Promise<void> {
    const changes = await updateStalls(manager, this.starts, this.settings.stallAfterMs);
    for (const { modelId, kind, change } of changes) {
      const { name, assetId } = await modelById(manager, modelId);
      const [type, place] = [`${kind}.${change}` as const, await placeName(manager, assetId)];
      const [headline, text] = TEXTS[type];
      const data = {
        title: `${headline}: ${name} on ${place}`,
        text,
        url: linkTo(this.settings.publicUrl, `/models/${modelId}`),
        place,
        assetId,
        modelId,
      };
      await post(
        manager,
        { type, timestamp: new Date().toISOString(), data },
        { assetId, level: null, isHistory: false },
      );
    }
  }
}

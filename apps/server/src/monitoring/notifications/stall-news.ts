import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Queues } from '../../core/jobs/queues.ts';
import { Model } from '../../modelling/models/model.entity.ts';
import { WAITING_WATCHES } from '../scoring/waiting.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { linkTo, placeName, post } from './outbox.ts';

interface Stall {
  modelId: string;
  kind: 'scoring' | 'feed';
}

const MAX_CHECK_MS = 30_000;

/** A feed has stalled when none of a live model's tags has had news; scoring, when it fails or leaves rows waiting. */
const STALLED = `
  SELECT w.model_id, kind FROM watches w JOIN deployments d ON d.id = w.deployment_id
    LEFT JOIN (${WAITING_WATCHES}) waiting USING (deployment_id),
    LATERAL (SELECT max(received_at) AS received FROM tags WHERE id = ANY(w.tag_ids)) t,
    LATERAL (SELECT greatest($1::int8, 5::int8 * w.interval_ms) * interval '1 ms' AS patience) p,
    LATERAL (VALUES
      ('feed', greatest(t.received, d.created_at) < now() - patience),
      ('scoring', w.error IS NOT NULL OR waiting.since < now() - patience)) AS checks(kind, holds)
  WHERE w.role = 'live' AND holds`;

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
    const changes: (Stall & { change: 'stalled' | 'resumed' })[] = await manager.query(
      `WITH stalled AS (${STALLED}),
         begun AS (INSERT INTO stalls SELECT * FROM stalled ON CONFLICT DO NOTHING RETURNING *),
         ended AS (DELETE FROM stalls WHERE (model_id, kind) NOT IN (SELECT * FROM stalled) RETURNING *)
       SELECT model_id AS "modelId", kind, 'stalled' AS change FROM begun UNION ALL
       SELECT model_id, kind, 'resumed' FROM ended WHERE model_id IN (SELECT model_id FROM watches WHERE role = 'live')`,
      [this.settings.stallAfterMs],
    );
    for (const { modelId, kind, change } of changes) {
      const { name, assetId } = await manager.findOneByOrFail(Model, { id: modelId });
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

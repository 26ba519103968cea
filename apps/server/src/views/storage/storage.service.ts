import { ConflictException, Injectable, type OnModuleInit } from '@nestjs/common';
import { isDeepStrictEqual } from 'node:util';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { Queues } from '../../core/jobs/queues.ts';
import {
  bytesOfTables,
  databaseBytes,
  recordSize,
  sizeReadings,
} from '../../data/storage/database-size.repository.ts';
import { daysUntilFull, lastDayGrowth, usualGrowth } from '../../data/storage/growth.ts';
import { type Retention, retentionOf } from '../../data/storage/retention.ts';
import { readStorageSettings, writeStorageSettings } from '../../data/storage/storage-settings.repository.ts';
import { given } from '../../platform/database/filters.ts';
import { DatabaseDisk } from '../../platform/disk/database-disk.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { describeLoss, previewRetention } from './retention-preview.ts';
import type { PreviewQuery, RetentionPreview, Storage, StorageChanges } from './storage.schemas.ts';

const TABLES_OF_KIND = {
  samples: ['samples', 'samples_hourly', 'marked_samples', 'replaced_samples'],
  scores: ['scores', 'scores_hourly'],
  models: ['models', 'versions', 'memory_updates', 'watches', 'checkpoints'],
};

const VARIABLES: Record<keyof Retention, string> = {
  keepSamplesDays: 'PRODROME_KEEP_SAMPLES_DAYS',
  keepScoresDays: 'PRODROME_KEEP_SCORES_DAYS',
};

/** Several times an hour, so that a restart costs no reading. */
const READ_EVERY_MS = 600_000;
const READING_DAYS = 90;

/** The new number of days, if it keeps less than the present one. */
const shortened = (days: number | null, next: number | null): number | undefined =>
  next !== null && next < (days ?? Infinity) ? next : undefined;

@Injectable()
export class StorageService implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly settings: Settings,
    private readonly disk: DatabaseDisk,
    private readonly queues: Queues,
    private readonly audit: AuditLog,
  ) {}

  onModuleInit(): void {
    this.queues.schedule('light', 'read-database-size', READ_EVERY_MS, () =>
      recordSize(this.database.manager),
    );
  }

  async get(actor: Actor): Promise<Storage> {
    actor.require('administer', null);
    const { manager } = this.database;
    const size = await this.size();
    const readings = await sizeReadings(manager, READING_DAYS);
    const [bytesPerDay, disk] = [usualGrowth(readings), await this.diskWith(size.total)];
    return {
      size,
      readings,
      bytesPerDay,
      lastDayBytes: lastDayGrowth(readings),
      disk,
      daysUntilFull: daysUntilFull(disk.freeBytes, bytesPerDay),
      retention: {
        ...(await retentionOf(manager, this.settings)),
        samplesFixed: this.settings.keepSamplesDays !== undefined,
        scoresFixed: this.settings.keepScoresDays !== undefined,
      },
    };
  }

  preview(actor: Actor, query: PreviewQuery): Promise<RetentionPreview> {
    actor.require('administer', null);
    return previewRetention(this.database.manager, query);
  }

  async update(actor: Actor, { confirm, reason, ...changes }: StorageChanges): Promise<Storage> {
    actor.require('administer', null);
    this.refuseFixed(changes);
    await this.database.transaction(async (manager) => {
      const before = await readStorageSettings(manager, { lock: true });
      const after = { ...before, ...given(changes) };
      if (isDeepStrictEqual(before, after)) return;
      const preview = await previewRetention(manager, {
        keepSamplesDays: shortened(before.keepSamplesDays, after.keepSamplesDays),
        keepScoresDays: shortened(before.keepScoresDays, after.keepScoresDays),
      });
      const loss = describeLoss(preview);
      if (loss && !confirm)
        throw new ConflictException(`${loss} To go ahead, send it again with "confirm": true.`);
      await writeStorageSettings(manager, after);
      const deletes = loss && { deletes: { ...preview, versions: preview.versions.count } };
      await this.audit.record(manager, actor, {
        action: 'storage.update',
        subjectId: 'storage',
        assetId: null,
        before,
        after: { ...after, ...deletes },
        reason,
      });
    });
    return this.get(actor);
  }

  private refuseFixed(changes: StorageChanges): void {
    for (const key of Object.keys(VARIABLES) as (keyof Retention)[]) {
      if (changes[key] !== undefined && this.settings[key] !== undefined)
        throw new ConflictException(
          `${key}: ${VARIABLES[key]} sets this. To set it here, start the server without that variable.`,
        );
    }
    if (changes.diskBytes && this.disk.space())
      throw new ConflictException(
        "diskBytes: the embedded database's disk is measured, so its size need not be stated.",
      );
  }

  private async size(): Promise<Storage['size']> {
    const { manager } = this.database;
    const samples = await bytesOfTables(manager, TABLES_OF_KIND.samples);
    const scores = await bytesOfTables(manager, TABLES_OF_KIND.scores);
    const models = await bytesOfTables(manager, TABLES_OF_KIND.models);
    // Chunks may be dropped between one measurement and the next.
    const total = Math.max(await databaseBytes(manager), samples + scores + models);
    return { total, samples, scores, models, other: total - samples - scores - models };
  }

  private async diskWith(usedBytes: number): Promise<Storage['disk']> {
    const space = this.disk.space();
    if (space) return { measured: true, statedBytes: null, freeBytes: space.freeBytes };
    const { diskBytes } = await readStorageSettings(this.database.manager);
    return {
      measured: false,
      statedBytes: diskBytes,
      freeBytes: diskBytes && Math.max(0, diskBytes - usedBytes),
    };
  }
}

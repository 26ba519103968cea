import { Injectable, type OnModuleInit } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import { z } from 'zod';
import { Asset } from '../../core/assets/asset.entity.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { Compute } from '../../platform/compute/compute.ts';
import type { JobContext, JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import { jobsEndedDaysAgo } from '../../core/jobs/jobs.repository.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { holdChunks } from '../timeseries/chunks.repository.ts';
import { prepareWeeks } from '../timeseries/timescale.repository.ts';
import examine, { type Examination } from './examine.task.ts';
import { Import } from './import.entity.ts';
import type { Upload } from './mapping.ts';
import { dropUnstored, dropUpload, jobsOfUnstored } from './imports.repository.ts';
import { withUpload } from './upload-store.ts';
import { UploadWriter, requireStorable } from './upload-writer.ts';

const input = z.object({ importId: z.uuid() });
type Input = z.output<typeof input>;

// Someone is waiting for a preview, so it does not queue behind trainings.
export const PREVIEW_JOB: JobKind<Input> = { name: 'import-preview', lane: 'light', input };
export const IMPORT_JOB: JobKind<Input> = { name: 'import', lane: 'heavy', input };

const EXAMINING_SHARE = 0.05;
const KEEP_UNSTORED_DAYS = 7;
const SWEEP_MS = 3_600_000;

@Injectable()
export class ImportJobs implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly runner: JobRunner,
    private readonly queues: Queues,
    private readonly compute: Compute,
    private readonly writer: UploadWriter,
    private readonly audit: AuditLog,
  ) {}

  onModuleInit(): void {
    this.runner.handle(PREVIEW_JOB, (input, context) => this.preview(input, context));
    this.runner.handle(IMPORT_JOB, (input, context) => this.store(input, context));
    this.queues.schedule('light', 'sweep-imports', SWEEP_MS, () => this.sweep());
  }

  private preview({ importId }: Input, context: JobContext): Promise<void> {
    return this.examined(importId, context, 1, (_record, _upload, { reading }) =>
      context.commit(async (manager) => {
        await updateIfCurrent(manager, importId, context, { reading });
        return { importId };
      }),
    );
  }

  /** All the files go in one transaction, so a fault or a cancel at any point leaves nothing stored. */
  private store({ importId }: Input, context: JobContext): Promise<void> {
    return this.examined(
      importId,
      context,
      EXAMINING_SHARE,
      async ({ assetId, fileName }, upload, examination) => {
        // Kept even if storing fails, to show what to correct.
        await updateIfCurrent(this.database.manager, importId, context, { reading: examination.reading });
        requireStorable(examination);
        const progress = (done: number): void =>
          context.progress(EXAMINING_SHARE + (1 - EXAMINING_SHARE) * done);
        await prepareWeeks(this.database.manager, examination.weeks);
        await context.commit(async (manager) => {
          await holdChunks(manager);
          const outcome = await this.writer.write(manager, { ...upload, assetId }, examination, {
            ...context,
            progress,
          });
          await updateIfCurrent(manager, importId, context, { outcome });
          await dropUpload(manager, importId);
          await this.audit.record(manager, context.actor, {
            action: 'import.store',
            subjectId: importId,
            assetId,
            after: { fileName, ...outcome },
          });
          return { importId };
        });
      },
    );
  }

  private async examined(
    importId: string,
    { job, signal, progress }: JobContext,
    share: number,
    then: (record: Import, upload: Upload, examination: Examination) => Promise<void>,
  ): Promise<void> {
    const { manager } = this.database;
    const record = await manager.findOneBy(Import, { id: importId, jobId: job.id });
    if (!record) throw superseded();
    const asset = record.assetId ? await manager.findOneBy(Asset, { id: record.assetId }) : null;
    const options = { ...record.options, timezone: record.options.timezone ?? asset?.timezone };
    await withUpload(manager, record, signal, async (files) => {
      const upload = { files, options, mapping: record.mapping };
      await then(
        record,
        upload,
        await this.compute.run(examine, upload, { signal, onProgress: (done) => progress(share * done) }),
      );
    });
  }

  /** Uploads that were never stored would otherwise fill the database. */
  private async sweep(): Promise<void> {
    const { manager } = this.database;
    await dropUnstored(
      manager,
      await jobsEndedDaysAgo(manager, await jobsOfUnstored(manager), KEEP_UNSTORED_DAYS),
    );
  }
}

const superseded = (): InputError =>
  new InputError('The import has been changed or discarded since this job was made.');

async function updateIfCurrent(
  manager: EntityManager,
  id: string,
  { job }: JobContext,
  changes: Partial<Pick<Import, 'reading' | 'outcome'>>,
): Promise<void> {
  const { affected } = await manager.update(Import, { id, jobId: job.id }, changes);
  if (!affected) throw superseded();
}

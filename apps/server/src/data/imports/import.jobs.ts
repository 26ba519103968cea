import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DAY_MS, InputError } from '@prodrome/sdk';
import { isDeepStrictEqual } from 'node:util';
import { DataSource, type EntityManager } from 'typeorm';
import { z } from 'zod';
import { Asset } from '../../core/assets/asset.entity.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { Compute } from '../../platform/compute/compute.ts';
import type { JobContext, JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import { jobsEndedDaysAgo } from '../../core/jobs/jobs.repository.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { shareUntilCommit } from '../../platform/database/locks.repository.ts';
import { everyNamedTag } from '../tags/tag-names.repository.ts';
import { holdChunks } from '../timeseries/chunks.repository.ts';
import { prepareWeeks } from '../timeseries/timescale.repository.ts';
import examine, { type Examination } from './examine.task.ts';
import { Import } from './import.entity.ts';
import type { ImportLimits } from './imports.schemas.ts';
import { planImport, withCountsOf } from './plan.ts';
import { requireStorable, requireWithin } from './storable.ts';
import { UNDO_DAYS, UNDO_LOCK } from './undo.job.ts';
import { dropUnstored, dropUpload, jobsOfUnstored } from './imports.repository.ts';
import { withUpload } from './upload-store.ts';
import { PlanOutdated, UploadWriter } from './upload-writer.ts';

const input = z.object({
  importId: z.uuid(),
  maxReplaced: z.number().optional(),
  maxForeign: z.number().optional(),
});
type Input = z.output<typeof input>;

// Someone is waiting for a preview, so it does not queue behind trainings.
export const PREVIEW_JOB: JobKind<Input> = { name: 'import-preview', lane: 'light', input };
export const IMPORT_JOB: JobKind<Input> = { name: 'import', lane: 'heavy', input };

const EXAMINING_SHARE = 0.25;
const MAX_PLANS = 3;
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
    return this.examined(importId, context, 1, (_record, examination) =>
      context.commit(async (manager) => {
        await holdChunks(manager);
        const { reading } = examination;
        // The mapping may have changed while the files were read, and may change while they are counted.
        const record = await currentImport(manager, importId, context);
        const planned = await planImport(manager, context.actor, record, reading);
        const counted = await this.writer.count(manager, examination, planned, context);
        const latest = await currentImport(manager, importId, context, true);
        const plan = isDeepStrictEqual(latest.mapping, record.mapping)
          ? counted
          : withCountsOf(await planImport(manager, context.actor, latest, reading), counted);
        await updateIfCurrent(manager, importId, context, { reading, plan });
        return { importId };
      }),
    );
  }

  private store({ importId, ...limits }: Input, context: JobContext): Promise<void> {
    return this.examined(importId, context, EXAMINING_SHARE, async (record, examination) => {
      // Two imports at once may both set out to make one tag.
      for (let plans = 1; ; plans++) {
        try {
          return await this.storeByPlan(record, examination, limits, context);
        } catch (error) {
          if (!(error instanceof PlanOutdated) || plans === MAX_PLANS) throw error;
        }
      }
    });
  }

  /** All the files go in one transaction, so a fault or a cancel at any point leaves nothing stored. */
  private async storeByPlan(
    record: Import,
    examination: Examination,
    limits: ImportLimits,
    context: JobContext,
  ): Promise<void> {
    const { id, assetId, fileName } = record;
    const { reading, weeks } = examination;
    const planned = await planImport(this.database.manager, context.actor, record, reading);
    // Kept even if storing fails, to show what to correct.
    await updateIfCurrent(this.database.manager, id, context, { reading, plan: planned });
    requireStorable(examination, planned);
    requireWithin(limits, planned);
    await prepareWeeks(this.database.manager, weeks);
    const progress = (done: number): void => context.progress(EXAMINING_SHARE + (1 - EXAMINING_SHARE) * done);
    await context.commit(async (manager) => {
      await holdChunks(manager);
      await shareUntilCommit(manager, UNDO_LOCK);
      const stored = await this.writer.write(manager, record, examination, planned, { ...context, progress });
      requireWithin(limits, stored.plan);
      await updateIfCurrent(manager, id, context, {
        ...stored,
        undoUntil: new Date(Date.now() + UNDO_DAYS * DAY_MS),
      });
      await dropUpload(manager, id);
      await this.audit.record(manager, context.actor, {
        action: 'import.store',
        subjectId: id,
        assetId,
        after: { fileName, ...stored.outcome, foreign: planned.foreign },
      });
      return { importId: id };
    });
  }

  private async examined(
    importId: string,
    context: JobContext,
    share: number,
    then: (record: Import, examination: Examination) => Promise<void>,
  ): Promise<void> {
    const { manager } = this.database;
    const { signal, progress } = context;
    const record = await currentImport(manager, importId, context);
    const asset = record.assetId ? await manager.findOneBy(Asset, { id: record.assetId }) : null;
    const options = { ...record.options, timezone: record.options.timezone ?? asset?.timezone };
    const knownTags = (await everyNamedTag(manager)).map(({ knownAs }) => knownAs);
    await withUpload(manager, record, signal, async (files) => {
      const onProgress = (done: number): void => progress(share * done);
      await then(
        record,
        await this.compute.run(examine, { files, options, knownTags }, { signal, onProgress }),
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

async function currentImport(
  manager: EntityManager,
  id: string,
  { job }: JobContext,
  isLocked = false,
): Promise<Import> {
  const lock = isLocked ? ({ mode: 'for_no_key_update' } as const) : undefined;
  const record = await manager.findOne(Import, { where: { id, jobId: job.id }, lock });
  if (!record) throw superseded();
  return record;
}

async function updateIfCurrent(
  manager: EntityManager,
  id: string,
  { job }: JobContext,
  changes: Partial<Pick<Import, 'reading' | 'plan' | 'outcome' | 'written' | 'undoUntil'>>,
): Promise<void> {
  const { affected } = await manager.update(Import, { id, jobId: job.id }, changes);
  if (!affected) throw superseded();
}

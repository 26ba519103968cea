import type { MultipartFile } from '@fastify/multipart';
import { BadRequestException, ConflictException, Injectable, PayloadTooLargeException } from '@nestjs/common';
import { Any, DataSource, type EntityManager, In, IsNull, Not } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import type { Page } from '../../platform/database/paging.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import { Job } from '../../core/jobs/job.entity.ts';
import { JobsService } from '../../core/jobs/jobs.service.ts';
import { Tag } from '../tags/tag.entity.ts';
import { requireHome } from '../tags/tags.service.ts';
import { type ImportDetail, type ImportView, withStatuses } from './import-view.ts';
import { Import, type TagMapping } from './import.entity.ts';
import { IMPORT_JOB, PREVIEW_JOB } from './import.jobs.ts';
import type { ImportChanges, ImportLimits, ImportsQuery, UploadQuery } from './imports.schemas.ts';
import { planImport, withCountsOf } from './plan.ts';
import { UNDO_DAYS, UNDO_JOB, requireTags, withWritten } from './undo.job.ts';
import { saveUpload } from './upload-store.ts';
import { pageOfImports } from './import-list.repository.ts';

export const MAX_UPLOAD_BYTES = 8 * 2 ** 30;
const MAX_FILES = 500;
const VERBS = {
  [IMPORT_JOB.name]: 'Import',
  [PREVIEW_JOB.name]: 'Read',
  [UNDO_JOB.name]: 'Undo the import of',
};

@Injectable()
export class ImportsService {
  constructor(
    private readonly database: DataSource,
    private readonly jobs: JobsService,
    private readonly runner: JobRunner,
    private readonly audit: AuditLog,
  ) {}

  upload(
    actor: Actor,
    parts: AsyncIterable<MultipartFile> | [],
    { assetId, draft, maxReplaced, maxForeign, ...options }: UploadQuery,
  ): Promise<ImportDetail> {
    return this.change(actor, async (manager) => {
      await requireHome(manager, actor, assetId ?? null);
      // Only a draft shows its mapping before it is used.
      const mapping = draft && assetId ? await lastMapping(manager, assetId) : [];
      const record = await manager.save(
        manager.create(Import, { fileName: '', files: [], assetId: assetId ?? null, options, mapping }),
      );
      const files = await saveFiles(manager, record.id, parts);
      const fileName = files[0].name + (files.length > 1 ? ` and ${files.length - 1} more` : '');
      await manager.update(Import, record.id, { files, fileName });
      return this.restart(manager, actor, { ...record, fileName }, draft ? PREVIEW_JOB : IMPORT_JOB, {
        maxReplaced,
        maxForeign,
      });
    });
  }

  async list(actor: Actor, query: ImportsQuery): Promise<Page<ImportView>> {
    const { items, nextCursor } = await pageOfImports(this.database.manager, actor, query);
    return { items: await withStatuses(this.database.manager, items), nextCursor };
  }

  async get(actor: Actor, id: string): Promise<ImportDetail> {
    const { manager } = this.database;
    const [view] = await withStatuses(manager, [actor.found('read', await withPlan(manager, id), 'import')]);
    // What was stored before imports had plans went by the mapping alone.
    const mapped = new Map(view.mapping.map(({ name, tag }) => [name, tag]));
    const names =
      view.plan?.destinations.map(({ tag }) => tag) ??
      view.reading?.tags.flatMap(({ name }) => (mapped.has(name) ? (mapped.get(name) ?? []) : name)) ??
      [];
    return { ...view, existingTags: await manager.findBy(Tag, { name: Any(names), ...actor.visible() }) };
  }

  update(actor: Actor, id: string, changes: ImportChanges): Promise<ImportDetail> {
    return this.change(actor, async (manager) => {
      const record = await lockUnstored(manager, actor, id);
      const { assetId = record.assetId, options = record.options, mapping = record.mapping } = changes;
      await requireHome(manager, actor, assetId);
      await manager.update(Import, id, { assetId, options, mapping });
      // Another asset may be in another zone.
      if (changes.options || assetId !== record.assetId) {
        await manager.update(Import, id, { reading: null, plan: null });
        return this.restart(manager, actor, { ...record, assetId }, PREVIEW_JOB);
      }
      const { reading = null, plan = null } = (await withPlan(manager, id)) ?? {};
      if (reading) {
        const planned = await planImport(manager, actor, { assetId, mapping }, reading);
        await manager.update(Import, id, { plan: withCountsOf(planned, plan) });
      }
      return { id };
    });
  }

  preview(actor: Actor, id: string): Promise<ImportDetail> {
    return this.change(actor, async (manager) =>
      this.restart(manager, actor, await lockUnstored(manager, actor, id), PREVIEW_JOB),
    );
  }

  store(actor: Actor, id: string, limits: ImportLimits): Promise<ImportDetail> {
    return this.change(actor, async (manager) =>
      this.restart(manager, actor, await lockUnstored(manager, actor, id), IMPORT_JOB, limits),
    );
  }

  undo(actor: Actor, id: string): Promise<ImportDetail> {
    return this.change(actor, async (manager) => {
      const record = await lockImport(manager, actor, id);
      if (record.status !== 'stored')
        throw new ConflictException(
          record.outcome
            ? 'This import is undone already, or is being undone.'
            : 'This import is not stored. Discard it instead.',
        );
      const written = record.undoUntil && (await withWritten(manager, id))?.written;
      if (!written)
        throw new ConflictException(
          `This import can no longer be undone: it is over ${UNDO_DAYS} days old, or from release 0.1.0. Delete its samples by tag and time.`,
        );
      await requireTags(manager, actor, written);
      return this.restart(manager, actor, record, UNDO_JOB);
    });
  }

  discard(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const record = await lockUnstored(manager, actor, id);
      await stopJob(manager, record);
      await manager.delete(Import, id);
      await this.audit.record(manager, actor, {
        action: 'import.discard',
        subjectId: id,
        assetId: record.assetId,
        before: { fileName: record.fileName },
      });
    });
  }

  private async change(
    actor: Actor,
    make: (manager: EntityManager) => Promise<{ id: string; job?: Job }>,
  ): Promise<ImportDetail> {
    const { id, job } = await this.database.transaction(make);
    if (job) this.runner.wake(job);
    return this.get(actor, id);
  }

  /** Puts a new job in the place of the import's last. */
  private async restart(
    manager: EntityManager,
    actor: Actor,
    record: Import,
    kind: typeof IMPORT_JOB,
    limits: ImportLimits = {},
  ): Promise<{ id: string; job: Job }> {
    const { id, fileName, assetId } = record;
    await stopJob(manager, record);
    const title = `${VERBS[kind.name]} ${fileName}`;
    const job = await this.jobs.add(manager, actor, kind, {
      title,
      assetId,
      subjectId: id,
      input: { importId: id, ...limits },
    });
    await manager.update(Import, id, { jobId: job.id });
    return { id, job };
  }
}

async function lastMapping(manager: EntityManager, assetId: string): Promise<TagMapping[]> {
  const last = await manager.findOne(Import, {
    where: { assetId, outcome: Not(IsNull()), undone: IsNull() },
    order: { createdAt: 'DESC' },
  });
  return last?.mapping ?? [];
}

async function saveFiles(
  manager: EntityManager,
  id: string,
  parts: AsyncIterable<MultipartFile> | [],
): Promise<Import['files']> {
  const files: Import['files'] = [];
  for await (const { file, filename } of parts) {
    if (files.length === MAX_FILES)
      throw new PayloadTooLargeException(
        `An import takes up to ${MAX_FILES} files. Send the rest in another.`,
      );
    const name = (filename || 'file')
      .replace(/\p{Cc}/gu, ' ')
      .slice(0, 255)
      .toWellFormed();
    files.push({ name, bytes: await saveUpload(manager, id, files.length, file) });
    if (file.truncated)
      throw new PayloadTooLargeException(
        `${name} is over ${MAX_UPLOAD_BYTES / 2 ** 30} GiB. Split or gzip it.`,
      );
  }
  if (files.length === 0)
    throw new BadRequestException('file: send the file as a multipart/form-data field.');
  return files;
}

function withPlan(manager: EntityManager, id: string): Promise<Import | null> {
  return manager
    .createQueryBuilder(Import, 'import')
    .addSelect(['import.reading', 'import.plan'])
    .where({ id })
    .getOne();
}

async function lockImport(manager: EntityManager, actor: Actor, id: string): Promise<ImportView> {
  const found = await manager.findOne(Import, { where: { id }, lock: { mode: 'for_no_key_update' } });
  const [record] = await withStatuses(manager, [actor.found('operate', found, 'import')]);
  return record;
}

async function lockUnstored(manager: EntityManager, actor: Actor, id: string): Promise<Import> {
  const record = await lockImport(manager, actor, id);
  if (record.outcome)
    throw new ConflictException(
      'This import has been stored. To correct it, undo it and import the files again.',
    );
  if (record.status === 'storing')
    throw new ConflictException('This import is being stored. Cancel its job first.');
  return record;
}

async function stopJob(manager: EntityManager, { jobId }: Import): Promise<void> {
  if (jobId)
    await manager.update(
      Job,
      { id: jobId, status: In(['queued', 'running']) },
      { status: 'cancelled', finishedAt: new Date() },
    );
}

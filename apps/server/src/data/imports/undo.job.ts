import { ForbiddenException, Injectable, type OnModuleInit } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { Any, DataSource, type EntityManager, LessThan } from 'typeorm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import type { JobContext, JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { lockUntilCommit, shareUntilCommit } from '../../platform/database/locks.repository.ts';
import { SampleWriter } from '../samples/sample-writer.ts';
import { lockTagMeanings } from '../tags/tag-pins.repository.ts';
import { TagRemoval } from '../tags/tag-removal.ts';
import { Tag } from '../tags/tag.entity.ts';
import { emptyFilled } from '../tags/tags.repository.ts';
import { holdChunks } from '../timeseries/chunks.repository.ts';
import { forgetReplaced, takeBack } from '../timeseries/replaced-samples.repository.ts';
import { TagRanges, countOf, inSlices, spanOf } from '../timeseries/sample-columns.ts';
import { shrinkTags } from '../timeseries/sample-removal.repository.ts';
import { prepareStored } from '../timeseries/timescale.repository.ts';
import { Import, type Undoing, type WrittenTag } from './import.entity.ts';
import { tagsOfLaterImports } from './imports.repository.ts';

const input = z.object({ importId: z.uuid() });

export const UNDO_JOB: JobKind<z.output<typeof input>> = { name: 'import-undo', lane: 'heavy', input };
export const UNDO_DAYS = 30;
/** Imports share it. Undoing needs it alone, since it alters what later imports have kept. */
export const UNDO_LOCK = 'undoing imports';

const SWEEP_MS = 3_600_000;

/** Undoes imports, and lets go of what that needs once it is too late. */
@Injectable()
export class UndoJob implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly runner: JobRunner,
    private readonly queues: Queues,
    private readonly writer: SampleWriter,
    private readonly removal: TagRemoval,
    private readonly audit: AuditLog,
  ) {}

  onModuleInit(): void {
    this.runner.handle(UNDO_JOB, async ({ importId }, context) => {
      const written = (await withWritten(this.database.manager, importId))?.written;
      if (written) await prepareStored(this.database.manager, spanOf(written));
      await context.commit((manager) => this.undo(manager, importId, context));
    });
    this.queues.schedule('light', 'sweep-replaced', SWEEP_MS, () => this.sweep());
  }

  private async undo(
    manager: EntityManager,
    id: string,
    { job, actor, signal, progress }: JobContext,
  ): Promise<object> {
    await holdChunks(manager);
    await lockUntilCommit(manager, UNDO_LOCK);
    const record = await withWritten(manager, id);
    if (!record?.written || record.jobId !== job.id)
      throw new InputError('This import can no longer be undone.');
    const { number, written, assetId, fileName } = record;
    const tags = await requireTags(manager, actor, written);

    const changes = new TagRanges();
    let [removed, restored, handled] = [0, 0, 0];
    for (const slice of inSlices(written)) {
      const taken = await takeBack(manager, number, slice);
      signal.throwIfAborted();
      changes.add([...taken.removed, ...taken.restored]);
      removed += countOf(taken.removed);
      restored += countOf(taken.restored);
      progress((handled += countOf(slice)) / countOf(written));
    }
    await lockTagMeanings(manager);
    await shrinkTags(manager, changes.list());
    await this.writer.tell(manager, changes.list(), 'write');
    const isImported = new Set(tags.filter(({ importedAs }) => importedAs !== null).map((tag) => tag.id));
    const empty = await this.removal.removeEmpty(manager, [...isImported]);
    // A later import may have been converted to the unit that this one gave its tag.
    const relied = new Set(await tagsOfLaterImports(manager, id));
    await emptyFilled(
      manager,
      written
        .filter(({ tagId }) => !relied.has(tagId) && !isImported.has(tagId))
        .map(({ tagId, unit, description }) => ({ id: tagId, unit, description, importedAs: null })),
    );

    const undone: Undoing = {
      at: new Date().toISOString(),
      by: actor.name,
      removed,
      restored,
      removedTags: empty.removed.length,
      keptTags: empty.kept.map(({ name }) => name),
    };
    await manager.update(Import, id, { undone, written: null, undoUntil: null });
    await this.audit.record(manager, actor, {
      action: 'import.undo',
      subjectId: id,
      assetId,
      before: { fileName, ...record.outcome },
      after: {
        removed,
        restored,
        removedTags: empty.removed.map(({ name }) => name),
        keptTags: undone.keptTags,
      },
    });
    return { importId: id };
  }

  private async sweep(): Promise<void> {
    const expired = await this.database.manager.findBy(Import, { undoUntil: LessThan(new Date()) });
    for (const { id } of expired) {
      await this.database.transaction(async (manager) => {
        await shareUntilCommit(manager, UNDO_LOCK);
        const record = await withWritten(manager, id);
        if (record?.written) await forgetReplaced(manager, record.number, record.written);
        await manager.update(Import, id, { written: null, undoUntil: null });
      });
    }
  }
}

export function withWritten(manager: EntityManager, id: string): Promise<Import | null> {
  return manager.createQueryBuilder(Import, 'import').addSelect('import.written').where({ id }).getOne();
}

/** Those of an import's tags that still exist, if the actor may write to them all. */
export async function requireTags(
  manager: EntityManager,
  actor: Actor,
  written: readonly WrittenTag[],
): Promise<Tag[]> {
  const tags = await manager.findBy(Tag, { id: Any(written.map(({ tagId }) => tagId)) });
  if (tags.some(({ assetId }) => !actor.can('operate', assetId)))
    throw new ForbiddenException('This import wrote to tags that you may not write to.');
  return tags;
}

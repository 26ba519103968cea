import { Any, type EntityManager } from 'typeorm';
import { Job } from '../../core/jobs/job.entity.ts';
import type { Tag } from '../tags/tag.entity.ts';
import type { Import } from './import.entity.ts';
import { IMPORT_JOB } from './import.jobs.ts';
import type { IMPORT_STATUSES } from './imports.schemas.ts';
import { UNDO_JOB } from './undo.job.ts';

export interface ImportView extends Import {
  readonly status: (typeof IMPORT_STATUSES)[number];
  readonly error: string | null;
}

export interface ImportDetail extends ImportView {
  readonly existingTags: Tag[];
}

export async function withStatuses(
  manager: EntityManager,
  records: readonly Import[],
): Promise<ImportView[]> {
  const jobs = await manager.findBy(Job, { id: Any(records.flatMap(({ jobId }) => jobId ?? [])) });
  const byId = new Map<string | null, Job>(jobs.map((job) => [job.id, job]));
  return records.map((record) => {
    const job = byId.get(record.jobId);
    const undoUntil = record.undoUntil && record.undoUntil > new Date() ? record.undoUntil : null;
    return { ...record, undoUntil, status: statusOf(record, job), error: job?.error ?? null };
  });
}

/** The job is read after the record, and may have ended in between. Only the record says that the work is done. */
function statusOf({ outcome, undone, reading }: Import, job: Job | undefined): ImportView['status'] {
  const stop = job?.status === 'failed' || job?.status === 'cancelled' ? job.status : undefined;
  if (undone) return 'undone';
  if (outcome) return job?.kind === UNDO_JOB.name && !stop ? 'undoing' : 'stored';
  if (stop) return stop;
  if (job?.kind === IMPORT_JOB.name) return 'storing';
  // A list leaves `reading` undefined.
  return job?.status === 'succeeded' && reading !== null ? 'draft' : 'reading';
}

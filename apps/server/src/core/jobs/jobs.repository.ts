import type { EntityManager } from 'typeorm';
import { Job } from './job.entity.ts';
import {
  type SortKeys,
  asRead,
  paginateSorted,
  searchIn,
} from '../../platform/database/sorting.repository.ts';
import { namesDownTo } from '../assets/asset-tree.repository.ts';
import { given } from '../../platform/database/filters.ts';
import type { Page } from '../../platform/database/paging.ts';
import type { Actor } from '../access/actor.ts';
import { withinAsset } from '../access/reach.repository.ts';
import type { JobsQuery } from './jobs.schemas.ts';

export type WaitingJob = Pick<Job, 'id' | 'kind'>;

const WANTS_A_WORKER = `(status = 'queued' OR (status = 'running' AND heartbeat_at < now() - interval '15 seconds'))`;

export function jobsWantingAWorker(manager: EntityManager): Promise<WaitingJob[]> {
  return manager.query(`SELECT id, kind FROM jobs WHERE ${WANTS_A_WORKER} ORDER BY created_at LIMIT 100`);
}

/** Begins a new attempt. False when the job has ended, or has a worker. */
export async function claimJob(manager: EntityManager, id: string): Promise<boolean> {
  const [, claimed]: [unknown, number] = await manager.query(
    `UPDATE jobs SET status = 'running', attempts = attempts + 1, progress = 0, started_at = now(), heartbeat_at = now()
     WHERE id = $1 AND ${WANTS_A_WORKER}`,
    [id],
  );
  return claimed > 0;
}

/** Counts as a heartbeat. False when the job is no longer this attempt's. */
export async function updateAttempt(
  manager: EntityManager,
  { id, attempts }: Job,
  changes: Partial<Job>,
): Promise<boolean> {
  const { affected } = await manager.update(
    Job,
    { id, status: 'running', attempts },
    { ...changes, heartbeatAt: () => 'clock_timestamp()' },
  );
  return Boolean(affected);
}

/** Those of the jobs that ended more than so many days ago. */
export async function jobsEndedDaysAgo(
  manager: EntityManager,
  ids: readonly string[],
  days: number,
): Promise<string[]> {
  const ended: Pick<Job, 'id'>[] = await manager.query(
    `SELECT id FROM jobs WHERE id = ANY($1) AND finished_at < now() - $2::int4 * interval '1 day'`,
    [ids, days],
  );
  return ended.map(({ id }) => id);
}

export type JobOutline = Pick<Job, 'subjectId' | 'status' | 'error' | 'createdAt'>;

/** The last job of this kind for each subject that has had one. */
export function newestJobs(
  manager: EntityManager,
  kind: string,
  subjectIds: readonly string[],
): Promise<JobOutline[]> {
  return manager.query(
    `SELECT DISTINCT ON (subject_id) subject_id AS "subjectId", status, error, created_at AS "createdAt"
     FROM jobs WHERE kind = $1 AND subject_id = ANY($2) ORDER BY subject_id, created_at DESC`,
    [kind, subjectIds],
  );
}

const SORT_KEYS: SortKeys<JobsQuery> = {
  title: asRead('job.title'),
  status: 'job.status',
  createdAt: 'job.created_at',
  duration: 'job.finished_at - job.started_at',
};

export function pageOfJobs(manager: EntityManager, actor: Actor, asked: JobsQuery): Promise<Page<Job>> {
  const { status, kind, subjectId, assetId, search } = asked;
  const query = manager
    .createQueryBuilder(Job, 'job')
    .setParameter('visible', actor.assetIds())
    .where({ ...given({ status, kind, subjectId }), ...actor.visible() });
  if (assetId) query.andWhere(withinAsset('job.assetId'), { assetId });
  searchIn(query, search, ['job.title', 'job.error', 'job.created_by', namesDownTo('job.asset_id')]);
  return paginateSorted(query, asked, SORT_KEYS, 'createdAt', 'DESC');
}

import type { EntityManager } from 'typeorm';

export interface JobCountRow {
  kind: string;
  status: string;
  count: number;
}

export function countUnendedJobs(manager: EntityManager): Promise<JobCountRow[]> {
  return manager.query(
    `SELECT kind, status, count(*)::int4 AS count FROM jobs WHERE status IN ('queued', 'running') GROUP BY 1, 2`,
  );
}

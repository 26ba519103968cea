import type { EntityManager } from 'typeorm';
import { fromMs, toMs } from '../../timeseries/sql.ts';
import type { FollowedNode } from '../connectors.schemas.ts';

/** How far a connector has followed one tag. */
export interface FollowCursor extends FollowedNode {
  readonly readUntil: number;
  /** The time of the newest sample that following has read. */
  readonly newest: number | null;
  /** The tag has been given what the historian knows of it. That is done once, so that a user's changes stay. */
  readonly isDescribed: boolean;
}

export interface BackfillCursor {
  readonly tag: string;
  readonly readUntil: number;
  readonly sampleCount: number;
}

const namesOf = (nodes: readonly FollowedNode[]): string[][] => [
  nodes.map(({ tag }) => tag),
  nodes.map(({ nodeId }) => nodeId),
];

/** The nodes' cursors. One that has none begins at `now`. */
export async function openFollowCursors(
  manager: EntityManager,
  connectorId: string,
  nodes: readonly FollowedNode[],
  now: number,
): Promise<FollowCursor[]> {
  const wanted = 'unnest($2::text[], $3::text[]) AS wanted(tag, node_id)';
  await manager.query(
    `INSERT INTO follow_cursors (connector_id, tag, node_id, read_until)
     SELECT $1, tag, node_id, ${fromMs('$4::int8')} FROM ${wanted} ORDER BY tag
     ON CONFLICT (connector_id, tag) DO NOTHING`,
    [connectorId, ...namesOf(nodes), now],
  );
  return manager.query(
    `SELECT tag, wanted.node_id AS "nodeId", ${toMs('read_until')} AS "readUntil", ${toMs('newest')} AS newest,
            is_described AS "isDescribed"
     FROM follow_cursors JOIN ${wanted} USING (tag) WHERE connector_id = $1`,
    [connectorId, ...namesOf(nodes)],
  );
}

export async function dropOtherFollowCursors(
  manager: EntityManager,
  connectorId: string,
  kept: readonly FollowedNode[],
): Promise<void> {
  await manager.query(
    `DELETE FROM follow_cursors WHERE connector_id = $1 AND NOT EXISTS (
       SELECT FROM unnest($2::text[], $3::text[]) AS kept(name, node) WHERE name = tag AND node = node_id)`,
    [connectorId, ...namesOf(kept)],
  );
}

export async function saveFollowCursors(
  manager: EntityManager,
  connectorId: string,
  cursors: readonly Pick<FollowCursor, 'tag' | 'readUntil' | 'newest'>[],
): Promise<void> {
  await manager.query(
    `UPDATE follow_cursors SET read_until = ${fromMs('moved.until')}, newest = ${fromMs('moved.newest')}
     FROM unnest($2::text[], $3::int8[], $4::int8[]) AS moved(name, until, newest) WHERE connector_id = $1 AND tag = name`,
    [
      connectorId,
      cursors.map(({ tag }) => tag),
      cursors.map(({ readUntil }) => readUntil),
      cursors.map(({ newest }) => newest),
    ],
  );
}

export async function markDescribed(
  manager: EntityManager,
  connectorId: string,
  tags: readonly string[],
): Promise<void> {
  await manager.query(
    'UPDATE follow_cursors SET is_described = true WHERE connector_id = $1 AND tag = ANY($2)',
    [connectorId, tags],
  );
}

export function backfillCursors(manager: EntityManager, jobId: string): Promise<BackfillCursor[]> {
  return manager.query(
    `SELECT tag, ${toMs('read_until')} AS "readUntil", sample_count::float8 AS "sampleCount"
     FROM backfill_cursors WHERE job_id = $1`,
    [jobId],
  );
}

export async function saveBackfillCursors(
  manager: EntityManager,
  jobId: string,
  cursors: readonly BackfillCursor[],
): Promise<void> {
  await manager.query(
    `INSERT INTO backfill_cursors (job_id, tag, read_until, sample_count)
     SELECT $1, tag, ${fromMs('until')}, count FROM unnest($2::text[], $3::int8[], $4::int8[]) AS moved(tag, until, count)
     ON CONFLICT (job_id, tag) DO UPDATE SET read_until = excluded.read_until, sample_count = excluded.sample_count`,
    [
      jobId,
      cursors.map(({ tag }) => tag),
      cursors.map(({ readUntil }) => readUntil),
      cursors.map(({ sampleCount }) => sampleCount),
    ],
  );
}

export async function dropBackfillCursors(manager: EntityManager, jobId: string): Promise<void> {
  await manager.query('DELETE FROM backfill_cursors WHERE job_id = $1', [jobId]);
}

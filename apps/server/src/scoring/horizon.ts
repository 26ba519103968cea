import type { EntityManager } from 'typeorm';
import { toMs } from '../timeseries/sql.ts';

/**
 * How far each watch may score. While samples are arriving, it waits for the slowest tag, though by no more than
 * a minute or an interval, so that one dead tag cannot stop the rest. After a pause of $1 ms, it takes all there is.
 * Samples from the future do not count: one from a wrong clock must not carry the horizon away.
 */
const HORIZONS = `
  SELECT w.deployment_id, w.watermark, w.interval_ms, CASE
           WHEN t.received < now() - $1::int4 * interval '1 ms' THEN t.newest
           ELSE greatest(t.oldest, t.newest - greatest(w.interval_ms, 60000) * interval '1 ms') END AS horizon
  FROM watches w, LATERAL (
    SELECT min(latest) AS oldest, max(latest) AS newest, max(received_at) AS received
    FROM tags, LATERAL (SELECT CASE WHEN last_sample_at > now()
      THEN (SELECT max(time) FROM samples WHERE tag_id = tags.id AND time <= now()) ELSE last_sample_at END AS latest) own
    WHERE id = ANY(w.tag_ids)) t
  WHERE t.newest > w.watermark AND (w.retry_at IS NULL OR w.retry_at <= now())`;

const LAST_ROW = `floor(${toMs('horizon')} / interval_ms) * interval_ms`;

/** The deployments that have a row to score, the furthest behind last, so that catching up does not delay live ones. */
export async function dueDeployments(manager: EntityManager, settleMs: number): Promise<string[]> {
  const due: { id: string }[] = await manager.query(
    `SELECT deployment_id AS id FROM (${HORIZONS}) h WHERE ${LAST_ROW} > ${toMs('watermark')} ORDER BY watermark DESC`,
    [settleMs],
  );
  return due.map(({ id }) => id);
}

/** The time of the last row that a deployment may score now. */
export async function horizonOf(
  manager: EntityManager,
  settleMs: number,
  deploymentId: string,
): Promise<number | undefined> {
  const found: { last: number }[] = await manager.query(
    `SELECT ${LAST_ROW} AS last FROM (${HORIZONS} AND w.deployment_id = $2) h`,
    [settleMs, deploymentId],
  );
  return found[0]?.last;
}

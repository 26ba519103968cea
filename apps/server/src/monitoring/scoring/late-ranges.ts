import type { EntityManager } from 'typeorm';
import type { TimeRange } from '../../platform/http/schemas.ts';
import type { ChangedSpan } from '../../data/timeseries/samples.repository.ts';
import { fromMs } from '../../data/timeseries/sql.ts';
import type { Watch } from './watch.entity.ts';

/** Time whose samples changed after a watch had read them. */
export interface LateRange extends TimeRange {
  readonly id: string;
}

const MAX_MERGED = 1_000;

export async function markLate(manager: EntityManager, changes: readonly ChangedSpan[]): Promise<void> {
  if (changes.length === 0) return;
  await manager.query(
    `INSERT INTO late_ranges (deployment_id, "from", "to")
     SELECT w.deployment_id, greatest(min(span.first), d.score_from), max(span.last)
     FROM watches w JOIN deployments d ON d.id = w.deployment_id, unnest(w.tag_ids) AS tag(id),
          (SELECT id, ${fromMs('first')} AS first, ${fromMs('last')} AS last
           FROM unnest($1::int4[], $2::int8[], $3::int8[]) AS s(id, first, last)) span
     WHERE w.claimed_until >= $4 AND span.id = tag.id AND span.first <= w.claimed_until
       AND span.last > d.score_from - w.interval_ms * interval '1 ms'
     GROUP BY w.deployment_id, d.score_from`,
    [
      changes.map(({ tagId }) => tagId),
      changes.map(({ first }) => first),
      changes.map(({ last }) => last),
      new Date(changes.reduce((earliest, { first }) => Math.min(earliest, first), Infinity)),
    ],
  );
}

/** A range past the watermark waits for the run that claimed it. Those of watches that have ended are dropped. */
export async function deploymentsWithLateRanges(manager: EntityManager): Promise<string[]> {
  const due: { id: string }[] = await manager.query(
    `WITH ended AS (DELETE FROM late_ranges r WHERE NOT EXISTS (SELECT FROM watches w WHERE w.deployment_id = r.deployment_id))
     SELECT deployment_id AS id FROM late_ranges JOIN watches w USING (deployment_id) WHERE "from" <= w.watermark
     GROUP BY deployment_id HAVING coalesce(max(late_ranges.retry_at) <= now(), true)`,
  );
  return due.map(({ id }) => id);
}

export function earliestLateRanges(
  manager: EntityManager,
  { deploymentId, watermark }: Watch,
): Promise<LateRange[]> {
  return manager.query(
    'SELECT id, "from", "to" FROM late_ranges WHERE deployment_id = $1 AND "from" <= $2 ORDER BY "from" LIMIT $3',
    [deploymentId, watermark, MAX_MERGED],
  );
}

/** Swaps ranges for what is left of them. False, and no change, if another run has taken any. Lock the watch first. */
export async function settleLateRanges(
  manager: EntityManager,
  deploymentId: string,
  done: readonly LateRange[],
  rest: TimeRange | undefined,
): Promise<boolean> {
  const ids = done.map(({ id }) => id);
  const held: unknown[] = await manager.query('SELECT id FROM late_ranges WHERE id = ANY($1)', [ids]);
  if (held.length < ids.length) return false;
  await manager.query('DELETE FROM late_ranges WHERE id = ANY($1)', [ids]);
  if (rest) {
    await manager.query('INSERT INTO late_ranges (deployment_id, "from", "to") VALUES ($1, $2, $3)', [
      deploymentId,
      rest.from,
      rest.to,
    ]);
  }
  return true;
}

export async function postponeLateRanges(
  manager: EntityManager,
  deploymentId: string,
  until: Date,
): Promise<void> {
  await manager.query('UPDATE late_ranges SET retry_at = $2 WHERE deployment_id = $1', [deploymentId, until]);
}

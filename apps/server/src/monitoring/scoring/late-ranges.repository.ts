import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { ChangedRange } from '../../data/timeseries/samples.repository.ts';
import { fromMs } from '../../data/timeseries/sql.ts';
import type { Watch } from './watch.entity.ts';
import type { DeploymentStarts } from './deployment-starts.ts';
import type { IdRow } from '../../platform/database/rows.ts';

/** Time whose samples changed after a watch had read them. */
export interface LateRange extends TimeRange<Date> {
  readonly id: string;
}

const MAX_MERGED = 1_000;

/** Each watch `w`, beside each `change` to one of its tags that lies within its claim. */
const CLAIMED_CHANGES = `
  watches w CROSS JOIN unnest(w.tag_ids) AS tag(id)
  JOIN (SELECT id, ${fromMs('first')} AS first, ${fromMs('last')} AS last
        FROM unnest($1::int4[], $2::int8[], $3::int8[]) AS s(id, first, last)) change
    ON w.claimed_until >= $4 AND change.id = tag.id AND change.first <= w.claimed_until`;

export async function markLate(
  manager: EntityManager,
  starts: DeploymentStarts,
  changes: readonly ChangedRange[],
): Promise<void> {
  if (changes.length === 0) return;
  const parameters = [
    changes.map(({ tagId }) => tagId),
    changes.map(({ from }) => from),
    changes.map(({ to }) => to),
    new Date(changes.reduce((earliest, { from }) => Math.min(earliest, from), Infinity)),
  ];
  const late: IdRow[] = await manager.query(
    `SELECT DISTINCT w.deployment_id AS id FROM ${CLAIMED_CHANGES}`,
    parameters,
  );
  if (late.length === 0) return;
  const deployments = await starts.of(
    manager,
    late.map(({ id }) => id),
  );
  await manager.query(
    `INSERT INTO late_ranges (deployment_id, "from", "to")
     SELECT w.deployment_id, greatest(min(change.first), d.score_from), max(change.last)
     FROM ${CLAIMED_CHANGES} JOIN unnest($5::uuid[], $6::timestamptz[]) AS d(id, score_from) ON d.id = w.deployment_id
     WHERE change.last > d.score_from - w.interval_ms * interval '1 ms'
     GROUP BY w.deployment_id, d.score_from`,
    [
      ...parameters,
      deployments.map(({ deploymentId }) => deploymentId),
      deployments.map(({ scoreFrom }) => scoreFrom),
    ],
  );
}

/** A range past the watermark waits for the run that claimed it. Those of watches that have ended are dropped. */
export async function deploymentsWithLateRanges(manager: EntityManager): Promise<string[]> {
  const due: IdRow[] = await manager.query(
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
  rest: TimeRange<Date> | undefined,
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

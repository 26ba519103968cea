import type { EntityManager } from 'typeorm';
import { toMs } from '../../data/timeseries/sql.ts';
import type { Watch } from './watch.entity.ts';
import type { DeploymentStart } from './deployment-starts.ts';

/** The engine's state just after the row at `time`. Scoring can be taken up again from there. */
export interface Checkpoint {
  readonly time: Date;
  /** Null is a fresh start. */
  readonly state: Buffer | null;
}

const ROWS_APART = 100;
/** Samples are seldom very late, and a state takes the room of dozens of scores. */
const OLD_ROWS_APART = 3_200;

/** Stores one in place of all those after `since` and up to its own time. */
export async function replaceCheckpoints(
  manager: EntityManager,
  deploymentId: string,
  since: Date,
  time: Date,
  state: Uint8Array,
): Promise<void> {
  await manager.query(
    `WITH passed AS (DELETE FROM checkpoints WHERE deployment_id = $1 AND time > $2 AND time < $3)
     INSERT INTO checkpoints VALUES ($1, $3, $4) ON CONFLICT (deployment_id, time) DO UPDATE SET state = excluded.state`,
    [deploymentId, since, time, Buffer.from(state)],
  );
}

/** Drops those after `since` and up to `until`. */
export async function dropCheckpoints(
  manager: EntityManager,
  deploymentId: string,
  since: Date,
  until: Date,
): Promise<void> {
  await manager.query('DELETE FROM checkpoints WHERE deployment_id = $1 AND time > $2 AND time <= $3', [
    deploymentId,
    since,
    until,
  ]);
}

/** Call as a watch moves on to `time`. It keeps one state for every hundred rows or so, and fewer of the old ones. */
export async function keepCheckpoint(
  manager: EntityManager,
  { deploymentId, watermark, intervalMs }: Watch,
  time: Date,
  state: Uint8Array,
): Promise<void> {
  const crosses = (rows: number): boolean =>
    Math.floor(+time / (rows * intervalMs)) > Math.floor(+watermark / (rows * intervalMs));
  if (crosses(ROWS_APART)) await replaceCheckpoints(manager, deploymentId, watermark, time, state);
  if (crosses(OLD_ROWS_APART))
    await thinCheckpoints(manager, deploymentId, watermark, OLD_ROWS_APART * intervalMs);
}

/** Of the two blocks of time before the one that holds `time`, each keeps only its last. */
async function thinCheckpoints(
  manager: EntityManager,
  deploymentId: string,
  time: Date,
  blockMs: number,
): Promise<void> {
  const before = Math.floor(+time / blockMs) * blockMs;
  await manager.query(
    `WITH old AS (SELECT time, lead(time) OVER (PARTITION BY floor(${toMs('time')} / $4) ORDER BY time) AS next
                  FROM checkpoints WHERE deployment_id = $1 AND time >= $2 AND time < $3)
     DELETE FROM checkpoints WHERE deployment_id = $1 AND time IN (SELECT time FROM old WHERE next IS NOT NULL)`,
    [deploymentId, new Date(before - 2 * blockMs), new Date(before), blockMs],
  );
}

/** The last one before a time, or else the deployment's start. */
export async function checkpointBefore(
  manager: EntityManager,
  { deploymentId, scoreFrom }: DeploymentStart,
  time: Date,
): Promise<Checkpoint> {
  const [found]: Checkpoint[] = await manager.query(
    `(SELECT time, state FROM checkpoints WHERE deployment_id = $1 AND time < $2 ORDER BY time DESC LIMIT 1)
     UNION ALL SELECT $3::timestamptz - interval '1 ms', NULL
     ORDER BY time DESC LIMIT 1`,
    [deploymentId, time, scoreFrom],
  );
  return found;
}

export async function checkpointFrom(
  manager: EntityManager,
  deploymentId: string,
  time: Date,
): Promise<Checkpoint | undefined> {
  const found: Checkpoint[] = await manager.query(
    'SELECT time, state FROM checkpoints WHERE deployment_id = $1 AND time >= $2 ORDER BY time LIMIT 1',
    [deploymentId, time],
  );
  return found.at(0);
}

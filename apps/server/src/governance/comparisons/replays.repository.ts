import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';

export interface ReplayRow {
  firstAlarmAt: Date | null;
}

export async function findReplay(
  manager: EntityManager,
  versionId: string,
  { from, to }: TimeRange<Date>,
): Promise<ReplayRow | undefined> {
  const rows: ReplayRow[] = await manager.query(
    'SELECT first_alarm_at AS "firstAlarmAt" FROM replays WHERE (version_id, from_time, to_time) = ($1, $2, $3)',
    [versionId, from, to],
  );
  return rows.at(0);
}

export async function keepReplay(
  manager: EntityManager,
  versionId: string,
  { from, to }: TimeRange<Date>,
  { firstAlarmAt }: ReplayRow,
): Promise<void> {
  await manager.query('INSERT INTO replays VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING', [
    versionId,
    from,
    to,
    firstAlarmAt,
  ]);
}

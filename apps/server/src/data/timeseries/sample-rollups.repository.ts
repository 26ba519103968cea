import { HOUR_MS, type TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { hourlySummary, usesTimescale } from './timescale.repository.ts';
import { type SampleBucket, bucketSamples } from './samples.repository.ts';
import { type Buckets, hourOf, inWholeHours, isoOf, toMs } from './sql.ts';

// A tag's hours before `rolled_up_to` are summarised, except those from `changed_from`, which each write lowers.
// Charts read samples wherever the summary is behind, so they are right whether or not it has been refreshed.

interface ClaimedHours extends TimeRange<Date> {
  /** The tag's. */
  readonly id: number;
}

const TAGS_AT_ONCE = 500;

/** For a change other than a write, which notes itself. */
export async function noteSamplesChanged(manager: EntityManager, tagId: number, from: Date): Promise<void> {
  await manager.query('UPDATE tags SET changed_from = least(changed_from, $2) WHERE id = $1', [tagId, from]);
}

/** Summarises the finished hours that have changed, for some of the tags. Returns whether there were any. */
export async function refreshRollups(manager: EntityManager): Promise<boolean> {
  // Lowering the mark first means that a write during the refresh, or a crash, leaves work and never a wrong summary.
  const [claimed]: [ClaimedHours[]] = await manager.query(
    `UPDATE tags SET rolled_up_to = least(rolled_up_to, ${hourOf('changed_from')}), changed_from = NULL
     WHERE id IN (SELECT id FROM tags WHERE least(rolled_up_to, changed_from) < ${hourOf('now()')}
                    AND least(rolled_up_to, changed_from) <= last_sample_at
                  ORDER BY id LIMIT ${TAGS_AT_ONCE} FOR NO KEY UPDATE SKIP LOCKED)
     RETURNING id, rolled_up_to AS "from", least(${hourOf('now()')}, ${hourOf('last_sample_at')} + interval '1 hour') AS "to"`,
  );
  if (claimed.length === 0) return false;
  if (await usesTimescale(manager)) {
    const [from, to] = [
      Math.min(...claimed.map(({ from }) => +from)),
      Math.max(...claimed.map(({ to }) => +to)),
    ];
    await manager.query(
      `CALL refresh_continuous_aggregate('samples_hourly', '${isoOf(from)}'::timestamptz, '${isoOf(to)}'::timestamptz)`,
    );
  } else {
    await summarise(manager, claimed);
  }
  await manager.query(
    `WITH locked AS (SELECT id FROM tags WHERE id = ANY($1) FOR NO KEY UPDATE SKIP LOCKED)
     UPDATE tags SET rolled_up_to = last FROM ${CLAIMED} JOIN locked USING (id) WHERE tags.id = claimed.id AND rolled_up_to = first`,
    columnsOf(claimed),
  );
  return true;
}

const CLAIMED = 'unnest($1::int4[], $2::timestamptz[], $3::timestamptz[]) AS claimed(id, first, last)';
const columnsOf = (claimed: readonly ClaimedHours[]): unknown[] =>
  (['id', 'from', 'to'] as const).map((field) => claimed.map((hours) => hours[field]));

async function summarise(manager: EntityManager, claimed: readonly ClaimedHours[]): Promise<void> {
  await manager.query(
    `DELETE FROM samples_hourly USING ${CLAIMED} WHERE tag_id = id AND hour >= claimed.first`,
    columnsOf(claimed),
  );
  await manager.query(
    `INSERT INTO samples_hourly SELECT hours.* FROM ${CLAIMED},
       LATERAL (${hourlySummary(hourOf('time'))} WHERE tag_id = id AND time >= claimed.first AND time < last GROUP BY 1, 2) hours
     ON CONFLICT DO NOTHING`,
    columnsOf(claimed),
  );
}

/** A chart's buckets. Wide ones are widened to whole hours, and read from the summary as far as it is current. */
export async function chartSamples(
  manager: EntityManager,
  tagId: number,
  asked: Buckets,
): Promise<{ widthMs: number; rows: SampleBucket[] }> {
  const hours = inWholeHours(asked);
  if (!hours) return { widthMs: asked.widthMs, rows: await bucketSamples(manager, tagId, asked) };
  const { widthMs, origin } = hours;
  const rows: SampleBucket[] = await manager.query(
    `WITH time_range AS (SELECT greatest($4::timestamptz, least($5::timestamptz, coalesce(rolled_up_to, '-infinity'), ${hourOf('changed_from')})) AS until FROM tags WHERE id = $1),
       parts AS (
         SELECT first, min, max, mean, count FROM samples_hourly WHERE tag_id = $1 AND hour >= $4 AND hour < (SELECT until FROM time_range)
         UNION ALL SELECT time, value, value, value, (value IS NOT NULL)::int FROM samples WHERE tag_id = $1 AND time >= $2 AND time < $4
         UNION ALL SELECT time, value, value, value, (value IS NOT NULL)::int FROM samples WHERE tag_id = $1 AND time >= (SELECT until FROM time_range) AND time BETWEEN $2 AND $3)
     SELECT ${toMs('min(first)')} AS time, min(min), max(max), sum(mean * count) / nullif(sum(count), 0)::float8 AS mean
     FROM parts GROUP BY date_bin($6::int8 * interval '1 ms', first, $7) ORDER BY 1`,
    [
      tagId,
      asked.from,
      asked.to,
      isoOf(Math.ceil(+asked.from / HOUR_MS) * HOUR_MS),
      isoOf(Math.floor(+asked.to / HOUR_MS) * HOUR_MS),
      widthMs,
      isoOf(origin),
    ],
  );
  return { widthMs, rows };
}

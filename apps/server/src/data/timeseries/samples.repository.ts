import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { CountRow } from '../../platform/database/rows.ts';
import { binaryArray } from './binary-array.ts';
import {
  type ChangedRange,
  MAX_VALUE,
  type NamedSamples,
  type SampleColumns,
  TOO_LARGE,
} from './sample-columns.ts';
import { type Buckets, fromMs, isoOf, toMs } from './sql.ts';
import { rangesIn } from './tag-ranges.repository.ts';

export type { ChangedRange, NamedSamples, SampleColumns };

export interface StoredSample {
  time: Date;
  value: number | null;
  quality: string | null;
}

export interface SampleBucket {
  time: number;
  min: number | null;
  mean: number | null;
  max: number | null;
}

interface NextTimeRow {
  next: number | null;
}

interface TimesRow {
  times: number[];
}

const IS_TOO_LARGE = `(abs(value) > ${MAX_VALUE} AND value <> 'NaN')`;

/** SQL for the samples in the parameters $1 to $5, each with its `position` among them. */
export const GIVEN_SAMPLES = `(
  SELECT tag_id, ${fromMs('ms')} AS time, CASE WHEN NOT ${IS_TOO_LARGE} THEN nullif(value, 'NaN') END AS value,
         CASE WHEN ${IS_TOO_LARGE} THEN '${TOO_LARGE}' ELSE ($5::text[])[reason] END AS quality, position
  FROM unnest($1::int4[], $2::float8[], $3::float8[], $4::int4[]) WITH ORDINALITY AS s(tag_id, ms, value, reason, position))`;

export const givenSamples = (samples: SampleColumns): unknown[] => [
  binaryArray('int4', samples.tagIds),
  binaryArray('float8', samples.times.map(Math.round)),
  binaryArray('float8', samples.values),
  binaryArray('int4', samples.reasonIndexes),
  samples.reasons.slice(1),
];

/**
 * Of two samples at one time the later wins. One that equals what is stored is not counted. It is written only to
 * take it from an import, whose undoing must now leave it: the number 0 marks that.
 */
export function upsertSamples(manager: EntityManager, samples: SampleColumns): Promise<ChangedRange[]> {
  const DIFFERS = '(old.value, old.quality) IS DISTINCT FROM (excluded.value, excluded.quality)';
  // The order makes concurrent writers lock rows alike, so that they do not deadlock.
  return manager.query(
    `WITH written AS (
       INSERT INTO samples AS old (tag_id, time, value, quality)
       SELECT DISTINCT ON (tag_id, time) tag_id, time, value, quality FROM ${GIVEN_SAMPLES} given
       ORDER BY tag_id, time, position DESC
       ON CONFLICT (tag_id, time) DO UPDATE
       SET value = excluded.value, quality = excluded.quality, import_number = CASE WHEN NOT ${DIFFERS} THEN 0 END
       WHERE ${DIFFERS} OR old.import_number > 0
       RETURNING tag_id, time, import_number)
     ${rangesIn('written WHERE import_number IS NULL')}`,
    givenSamples(samples),
  );
}

export function listSamples(
  manager: EntityManager,
  tagId: number,
  { from, to, limit }: Partial<TimeRange<Date>> & { limit: number },
): Promise<StoredSample[]> {
  return manager.query(
    'SELECT time, value, quality FROM samples WHERE tag_id = $1 AND time BETWEEN $2 AND $3 ORDER BY time LIMIT $4',
    [tagId, from ?? '-infinity', to ?? 'infinity', limit],
  );
}

/** Each bucket that holds a sample, at its first sample's time. The extremes keep spikes visible. */
export function bucketSamples(
  manager: EntityManager,
  tagId: number,
  { from, to, widthMs }: Buckets,
): Promise<SampleBucket[]> {
  return manager.query(
    `SELECT ${toMs('min(time)')} AS time, min(value), avg(value) AS mean, max(value)
     FROM samples WHERE tag_id = $1 AND time BETWEEN $2 AND $3
     GROUP BY date_bin($4::int8 * interval '1 ms', time, $2) ORDER BY 1`,
    [tagId, from, to, widthMs],
  );
}

export async function nextSampleTime(
  manager: EntityManager,
  tagIds: readonly number[],
  after: number,
): Promise<number | null> {
  const [{ next }]: NextTimeRow[] = await manager.query(
    `SELECT ${toMs('min((SELECT min(time) FROM samples WHERE tag_id = id AND time > $2))')} AS next FROM unnest($1::int4[]) AS id`,
    [tagIds, isoOf(after)],
  );
  return next;
}

/** The times of each tag's latest samples up to a time, which tell its pace. */
export function recentSampleTimes(
  manager: EntityManager,
  tagIds: readonly number[],
  until?: Date,
): Promise<{ times: Float64Array }[]> {
  return manager
    .query<TimesRow[]>(
      `SELECT ARRAY(SELECT ${toMs('time')} FROM samples WHERE tag_id = id AND time <= $2 ORDER BY time DESC LIMIT 500) AS times
       FROM unnest($1::int4[]) WITH ORDINALITY AS tag(id, position) ORDER BY position`,
      [tagIds, until ?? 'infinity'],
    )
    .then((tags) => tags.map(({ times }) => ({ times: Float64Array.from(times).reverse() })));
}

/** Notes a write on its tags, which stay locked until the commit. False if one of them has been deleted meanwhile. */
export async function extendTags(manager: EntityManager, changes: readonly ChangedRange[]): Promise<boolean> {
  const [{ count }]: CountRow[] = await manager.query(
    `WITH locked AS (SELECT id FROM tags WHERE id = ANY($1) ORDER BY id FOR NO KEY UPDATE), extended AS (
     UPDATE tags SET first_sample_at = least(first_sample_at, ${fromMs('change.first')}),
                     last_sample_at = greatest(last_sample_at, ${fromMs('change.last')}), received_at = clock_timestamp(),
                     changed_from = least(changed_from, ${fromMs('change.first')})
     FROM unnest($1::int4[], $2::int8[], $3::int8[]) AS change(id, first, last) JOIN locked USING (id) WHERE tags.id = change.id
     RETURNING 1) SELECT count(*)::int4 AS count FROM extended`,
    [changes.map(({ tagId }) => tagId), changes.map(({ from }) => from), changes.map(({ to }) => to)],
  );
  return count === changes.length;
}

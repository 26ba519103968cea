import type { TimeRange } from '@prodrome/sdk';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { type DataSource, type EntityManager, QueryFailedError } from 'typeorm';
import { COPY_COLUMNS, withCopyRows } from './copy-rows.ts';
import { rangesOf, spanOf } from './sample-columns.ts';
import { type ChangedRange, type SampleColumns, upsertSamples } from './samples.repository.ts';
import { fromMs, toMs } from './sql.ts';

// Samples for times at which nothing is stored go in by COPY, at several times the speed of an upsert.

type TagTimes = TimeRange & { readonly tagId: number };

const COPY = `COPY samples (${COPY_COLUMNS}) FROM STDIN (FORMAT binary)`;
/** Below this, the extra statements cost more than COPY saves. */
const MIN_COPIED = 2_000;
const UNIQUE_VIOLATION = '23505';

const copiers = new WeakMap<DataSource, boolean>();

/** PostgreSQL built as WebAssembly cannot wait for a client's rows. */
async function takesCopy(manager: EntityManager): Promise<boolean> {
  if (!copiers.has(manager.dataSource)) {
    const native: unknown[] = await manager.query(`SELECT WHERE version() !~* 'emscripten|wasm'`);
    copiers.set(manager.dataSource, native.length > 0);
  }
  return copiers.get(manager.dataSource) ?? false;
}

/** For each tag that has samples within its range, the first and last of them. */
export function storedWithin(manager: EntityManager, ranges: readonly TagTimes[]): Promise<TagTimes[]> {
  if (ranges.length === 0) return Promise.resolve([]);
  const { from, to } = spanOf(ranges);
  const edge = (order: string): string =>
    `(SELECT ${toMs('time')} FROM samples WHERE tag_id = id AND time BETWEEN first AND last AND time BETWEEN $4 AND $5
      ORDER BY time ${order} LIMIT 1)`;
  return manager.query(
    `WITH found AS MATERIALIZED (
       SELECT id AS "tagId", ${edge('ASC')} AS "from", ${edge('DESC')} AS "to"
       FROM (SELECT id, ${fromMs('first')} AS first, ${fromMs('last')} AS last
             FROM unnest($1::int4[], $2::float8[], $3::float8[]) AS given(id, first, last)) given
       JOIN tags USING (id) WHERE first <= last_sample_at AND last >= first_sample_at)
     SELECT * FROM found WHERE "from" IS NOT NULL`,
    [
      ranges.map(({ tagId }) => tagId),
      ranges.map((range) => range.from),
      ranges.map((range) => range.to),
      from,
      to,
    ],
  );
}

/** Call inside a transaction. Gives null, and stores none, if one is there after all or they are too few to gain. */
export async function copyNewSamples(
  manager: EntityManager,
  samples: SampleColumns,
  importNumber: number | null,
  ranges = rangesOf(samples),
): Promise<ChangedRange[] | null> {
  if (samples.times.length < MIN_COPIED || !manager.queryRunner || !(await takesCopy(manager))) return null;
  const client = (await manager.queryRunner.connect()) as pg.PoolClient;
  await manager.query('SAVEPOINT new_history');
  try {
    await withCopyRows(samples, ranges, importNumber, (rows) => pipeline(rows, client.query(copyFrom(COPY))));
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error;
    if (error.code !== UNIQUE_VIOLATION) throw new QueryFailedError(COPY, [], error);
    await manager.query('ROLLBACK TO new_history; RELEASE new_history');
    return null;
  }
  await manager.query('RELEASE new_history');
  return ranges;
}

/** As `upsertSamples`, by the faster way where that is open. */
export async function storeSamples(manager: EntityManager, samples: SampleColumns): Promise<ChangedRange[]> {
  if (samples.times.length < MIN_COPIED) return upsertSamples(manager, samples);
  const ranges = rangesOf(samples);
  const isNew = (await storedWithin(manager, ranges)).length === 0;
  return (isNew && (await copyNewSamples(manager, samples, null, ranges))) || upsertSamples(manager, samples);
}

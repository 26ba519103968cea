import { toMs } from './sql.ts';

/** SQL that keeps a table's rows to the tags in $1, from the time $2 to $3. */
export const withinTags = (table: string): string =>
  `${table}.tag_id = ANY($1::int4[]) AND ${table}.time BETWEEN $2::timestamptz AND $3::timestamptz`;

/** SQL for a `ChangedRange` of each tag in a table of `tag_id` and `time`. */
export const rangesIn = (table: string): string =>
  `SELECT tag_id AS "tagId", count(*)::int4 AS count, ${toMs('min(time)')} AS "from", ${toMs('max(time)')} AS "to"
   FROM ${table} GROUP BY tag_id`;

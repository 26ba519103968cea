import { HOUR_MS, type TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { IdRow, TimeRow } from '../../platform/database/rows.ts';
import type { ScoreProgress, ScoreSource } from './score-source.ts';
import type { Cells } from './scores.repository.ts';
import { type Buckets, hourOf, inWholeHours, toMs } from './sql.ts';

// A version's hourly summary has no holes: it covers all its scores up to its last hour. A write cuts it back.

export interface ScoreBucket {
  time: number;
  score: number | null;
  limit: number | null;
  alarm: boolean;
  status: number;
  /** Each in the order of the columns asked for. */
  min: Cells;
  mean: Cells;
  max: Cells;
  expected: Cells;
  contribution: Cells;
  tagStatus: number[];
}

interface SummaryEndRow {
  last: Date | null;
}

/** The version is locked meanwhile, so this bounds how long its scoring can wait. */
const VALUES_AT_ONCE = 200_000;

const SUMMARISE = `
  WITH rows AS MATERIALIZED (
    SELECT *, ${hourOf('time')} AS hour FROM scores WHERE version_id = $1 AND time >= $2 AND time < $3),
  cells AS (
    SELECT hour, place, min(a) AS min, avg(a) AS mean, max(a) AS max, avg(e) AS expected, avg(c) AS contribution, max(s) AS status
    FROM rows, unnest(actual, expected, contributions, tag_status) WITH ORDINALITY AS cell(a, e, c, s, place) GROUP BY 1, 2)
  INSERT INTO scores_hourly SELECT $1, * FROM
    (SELECT hour, min(time), max(score), max("limit"), bool_or(alarm), min(status) FROM rows GROUP BY 1) verdicts
    JOIN (SELECT hour, ${['min', 'mean', 'max', 'expected', 'contribution', 'status'].map((name) => `array_agg(${name} ORDER BY place)`).join(', ')}
          FROM cells GROUP BY 1) tags USING (hour)`;

/** Summarises some finished hours of each deployed version, until told to stop. Returns whether there were any. */
export async function refreshScoreRollups(
  manager: EntityManager,
  source: ScoreSource,
  mayGoOn = (): boolean => true,
): Promise<boolean> {
  const scored = await source.progress(manager);
  const behind: IdRow[] = await manager.query(
    `SELECT id FROM unnest($1::uuid[], $2::timestamptz[]) AS w(id, watermark) WHERE NOT EXISTS
       (SELECT FROM scores_hourly WHERE version_id = id AND hour >= ${hourOf('watermark')} - interval '1 hour')`,
    [scored.map(({ versionId }) => versionId), scored.map(({ watermark }) => watermark)],
  );
  const ids = new Set(behind.map(({ id }) => id));
  let wereAny = false;
  for (const progress of scored.filter(({ versionId }) => ids.has(versionId))) {
    if (!(await unsummarised(manager, progress))) continue;
    wereAny = true;
    await manager.transaction(async (work) => {
      const held = await source.lock(work, progress.versionId);
      const hours = held && (await unsummarised(work, held));
      if (hours) await work.query(SUMMARISE, [held.versionId, hours.from, hours.to]);
    });
    if (!mayGoOn()) break;
  }
  return wereAny;
}

/** The next finished hours to summarise, up to but not including `to`. */
async function unsummarised(
  manager: EntityManager,
  { versionId, watermark, intervalMs, tagCount }: ScoreProgress,
): Promise<TimeRange<Date> | undefined> {
  const [start, end] = [await summaryEnd(manager, versionId), Math.floor(+watermark / HOUR_MS) * HOUR_MS];
  const [{ time: from }]: TimeRow[] = await manager.query(
    `SELECT ${hourOf('min(time)')} AS time FROM scores WHERE version_id = $1 AND time >= $2 AND time < $3`,
    [versionId, Number.isFinite(start) ? new Date(start) : '-infinity', new Date(end)],
  );
  if (!from) return undefined;
  const hours = Math.ceil((VALUES_AT_ONCE * intervalMs) / HOUR_MS / tagCount);
  return { from, to: new Date(Math.min(end, +from + hours * HOUR_MS)) };
}

const TABLES = {
  scores: { key: 'time', min: 'actual', mean: 'actual', max: 'actual' },
  scores_hourly: { key: 'hour', min: 'min', mean: 'mean', max: 'max' },
};

/**
 * A chart's buckets, each with its highest score, so that no alarm is averaged away. `columns` count from 0.
 * Wide buckets are read from the summary where it covers them whole; their means are then those of their hours.
 */
export function chartScores(
  manager: EntityManager,
  versionId: string,
  columns: readonly number[],
  asked: Buckets,
): Promise<{ widthMs: number; rows: ScoreBucket[] }> {
  const hours = inWholeHours(asked);
  const { origin, widthMs } = hours ?? { origin: +asked.from, widthMs: asked.widthMs };
  const each = (aggregate: string, array: string): string =>
    `ARRAY[${columns.map((column) => `${aggregate}(${array}[${column + 1}])`).join(', ')}]::float8[]`;

  return manager.transaction('REPEATABLE READ', async (work) => {
    function read(table: keyof typeof TABLES, from: number, before: number): Promise<ScoreBucket[]> {
      const { key, min, mean, max } = TABLES[table];
      return work.query(
        `SELECT ${toMs('min(time)')} AS time, max(score) AS score, max("limit") AS "limit", bool_or(alarm) AS alarm, min(status) AS status,
                ${each('min', min)} AS min, ${each('avg', mean)} AS mean, ${each('max', max)} AS max,
                ${each('avg', 'expected')} AS expected, ${each('avg', 'contributions')} AS contribution, ${each('max', 'tag_status')} AS "tagStatus"
         FROM ${table} WHERE version_id = $1 AND ${key} >= $2 AND ${key} < $3
         GROUP BY date_bin($4::int8 * interval '1 ms', ${key}, $5) ORDER BY 1`,
        [versionId, new Date(from), new Date(before), widthMs, new Date(origin)],
      );
    }
    const [from, before] = [+asked.from, +asked.to + 1];
    const covered = Math.min(before, hours ? await summaryEnd(work, versionId) : -Infinity);
    const start = origin + Math.ceil((from - origin) / widthMs) * widthMs;
    const end = origin + Math.floor((covered - origin) / widthMs) * widthMs;
    if (end <= start) return { widthMs, rows: await read('scores', from, before) };
    const parts = [
      await read('scores', from, start),
      await read('scores_hourly', start, end),
      await read('scores', end, before),
    ];
    return { widthMs, rows: parts.flat() };
  });
}

async function summaryEnd(manager: EntityManager, versionId: string): Promise<number> {
  const [{ last }]: SummaryEndRow[] = await manager.query(
    'SELECT max(hour) AS last FROM scores_hourly WHERE version_id = $1',
    [versionId],
  );
  return last ? +last + HOUR_MS : -Infinity;
}

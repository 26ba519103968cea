import { HOUR_MS } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { IdRow } from '../../platform/database/rows.ts';
import type { ScoreBucket } from './score-bucket.ts';
import { bucketRoundedScores, bucketScores, nextScoreTime } from './score-buckets.repository.ts';
import type { ScoreLayout, ScoreProgress, ScoreSource } from './score-source.ts';
import { type Buckets, fromMs, hourOf, inWholeHours, isoOf, toMs } from './sql.ts';

// A version's hourly summary has no holes: it covers all its scores up to its last hour. A write cuts it back.

interface SummaryEndRow {
  last: Date | null;
}

/** The version is locked meanwhile, so this bounds how long its scoring can wait. */
const VALUES_AT_ONCE = 1_000_000;
const MOST_SUMS_AT_ONCE = 20_000;

/** Summarises some finished hours of each deployed version, until told to stop. Returns whether there were any. */
export async function refreshScoreRollups(
  manager: EntityManager,
  source: ScoreSource,
  mayGoOn = (): boolean => true,
): Promise<boolean> {
  const scored = await source.progress(manager);
  const behind = await withUnsummarised(manager, scored);
  let wereAny = false;
  for (const progress of scored.filter(({ versionId }) => behind.has(versionId))) {
    wereAny = true;
    const layout = await source.layoutOf(manager, progress.versionId);
    await manager.transaction(async (work) => {
      const held = await source.lock(work, progress.versionId);
      const hours = held && (await unsummarised(work, held));
      if (hours) await summarise(work, layout, hours);
    });
    if (!mayGoOn()) break;
  }
  return wereAny;
}

/** One statement for all, since a version with no summary yet has every chunk planned for. */
async function withUnsummarised(
  manager: EntityManager,
  scored: readonly ScoreProgress[],
): Promise<Set<string>> {
  const gaps: { id: string; from: Date | null; before: Date }[] = await manager.query(
    `SELECT * FROM (
       SELECT id, (SELECT max(hour) + interval '1 hour' FROM scores_hourly WHERE version_id = id) AS "from", ${hourOf('watermark')} AS before
       FROM unnest($1::uuid[], $2::timestamptz[]) AS w(id, watermark) OFFSET 0) gaps WHERE coalesce("from" < before, true)`,
    [scored.map(({ versionId }) => versionId), scored.map(({ watermark }) => watermark)],
  );
  if (gaps.length === 0) return new Set();
  const earliest = gaps.reduce((least, { from }) => Math.min(least, from?.getTime() ?? -Infinity), Infinity);
  const behind: IdRow[] = await manager.query(
    `SELECT id FROM unnest($1::uuid[], $2::timestamptz[], $3::timestamptz[]) AS gap(id, first, before), LATERAL (
       SELECT FROM scores WHERE version_id = id AND time >= coalesce(first, '-infinity') AND time < before AND time >= $4 LIMIT 1) found`,
    [
      gaps.map(({ id }) => id),
      gaps.map(({ from }) => from),
      gaps.map(({ before }) => before),
      isoOf(earliest),
    ],
  );
  return new Set(behind.map(({ id }) => id));
}

interface Hours {
  readonly from: number;
  readonly before: number;
}

/** The finished hours that have scores and no summary. */
async function unsummarised(
  manager: EntityManager,
  { versionId, watermark }: ScoreProgress,
): Promise<Hours | undefined> {
  const before = Math.floor(+watermark / HOUR_MS) * HOUR_MS;
  const first = await nextScoreTime(manager, versionId, await summaryEnd(manager, versionId), before);
  return first < before ? { from: Math.floor(first / HOUR_MS) * HOUR_MS, before } : undefined;
}

/** The first of the hours, as many as make a short piece of work. */
async function summarise(
  manager: EntityManager,
  layout: ScoreLayout,
  { from, before }: Hours,
): Promise<void> {
  const { tags, intervalMs } = layout.source;
  const count = Math.ceil(Math.min((VALUES_AT_ONCE * intervalMs) / HOUR_MS, MOST_SUMS_AT_ONCE) / tags.length);
  const hours = await bucketRoundedScores(manager, layout, {
    from,
    before: Math.min(before, from + count * HOUR_MS),
    origin: 0,
    widthMs: HOUR_MS,
    columns: [...tags.keys()],
  });
  await manager.query(
    `INSERT INTO scores_hourly
     SELECT $1, ${hourOf(fromMs('time'))}, ${fromMs('time')}, score, "limit", alarm, status, min, mean, max, expected, contribution, "tagStatus"
     FROM json_to_recordset($2) AS hour(time float8, score float8, "limit" float8, alarm bool, status int2,
       min float8[], mean float8[], max float8[], expected float8[], contribution float8[], "tagStatus" int2[])`,
    [layout.versionId, JSON.stringify(hours)],
  );
}

/**
 * A chart's buckets. `columns` count from 0. Wide buckets are read from the summary where it covers them whole; their
 * means are then those of their hours.
 */
export function chartScores(
  manager: EntityManager,
  layout: ScoreLayout,
  columns: readonly number[],
  asked: Buckets,
): Promise<{ widthMs: number; rows: ScoreBucket[] }> {
  const hours = inWholeHours(asked);
  const { origin, widthMs } = hours ?? { origin: +asked.from, widthMs: asked.widthMs };
  const each = (aggregate: string, array: string): string =>
    `ARRAY[${columns.map((column) => `${aggregate}(${array}[${column + 1}])`).join(', ')}]::float8[]`;

  return manager.transaction('REPEATABLE READ', async (work) => {
    const fromScores = (from: number, before: number): Promise<ScoreBucket[]> =>
      bucketScores(work, layout, { from, before, origin, widthMs, columns });
    const fromSummary = (from: number, before: number): Promise<ScoreBucket[]> =>
      work.query(
        `SELECT ${toMs('min(time)')} AS time, max(score) AS score, max("limit") AS "limit", bool_or(alarm) AS alarm, min(status) AS status,
                ${each('min', 'min')} AS min, ${each('avg', 'mean')} AS mean, ${each('max', 'max')} AS max,
                ${each('avg', 'expected')} AS expected, ${each('avg', 'contributions')} AS contribution, ${each('max', 'tag_status')} AS "tagStatus"
         FROM scores_hourly WHERE version_id = $1 AND hour >= $2 AND hour < $3
         GROUP BY date_bin($4::int8 * interval '1 ms', hour, $5) ORDER BY 1`,
        [layout.versionId, new Date(from), new Date(before), widthMs, new Date(origin)],
      );
    const [from, before] = [+asked.from, +asked.to + 1];
    const covered = Math.min(before, hours ? await summaryEnd(work, layout.versionId) : -Infinity);
    const start = origin + Math.ceil((from - origin) / widthMs) * widthMs;
    const end = origin + Math.floor((covered - origin) / widthMs) * widthMs;
    if (end <= start) return { widthMs, rows: await fromScores(from, before) };
    const parts = [
      await fromScores(from, start),
      await fromSummary(start, end),
      await fromScores(end, before),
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

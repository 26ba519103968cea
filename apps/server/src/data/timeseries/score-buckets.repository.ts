import type { EntityManager } from 'typeorm';
import type { TimeRow } from '../../platform/database/rows.ts';
import { BucketSums, type ScoreBucket, type SumsRow, type TagSums, type Verdicts } from './score-bucket.ts';
import { CELL_BYTES, type Cell, type TagScale, unpackCell } from './score-packing.ts';
import type { ScoreLayout } from './score-source.ts';
import { isoOf, toMs } from './sql.ts';
import { listScores } from './stored-scores.ts';

/** The scores from `from` up to but not including `before`, in buckets that count from `origin`. */
export interface BucketRequest {
  readonly from: number;
  readonly before: number;
  readonly origin: number;
  readonly widthMs: number;
  /** They count from 0. */
  readonly columns: readonly number[];
}

interface PackedBucketRow extends Verdicts {
  bucket: number;
  hasArrays: boolean;
  /** For each run of cells, its bytes of every packed score. */
  [run: `run${number}`]: Buffer | null;
}

/** Neighbouring cells of a packed score, which are fetched as one. Cell 0 is the largest contribution. */
interface Run {
  first: number;
  count: number;
}

/** Bounds the memory that one query's answer takes. */
const CELLS_AT_ONCE = 3_000_000;
/** So few can be looked up in the samples without a wait. */
const MOST_EXACT_CELLS = 60_000;

const BUCKET = `date_bin($4::int8 * interval '1 ms', time, $5)`;
const WITHIN = 'version_id = $1 AND time >= $2 AND time < $3';

/** For a chart. One of a short time shows each actual value with all its digits. */
export async function bucketScores(
  manager: EntityManager,
  layout: ScoreLayout,
  request: BucketRequest,
): Promise<ScoreBucket[]> {
  const { from, before, origin, widthMs, columns } = request;
  const rows = Math.ceil((before - from) / layout.source.intervalMs);
  if (rows <= 0) return [];
  if (columns.length === 0 || rows * layout.source.tags.length > MOST_EXACT_CELLS)
    return bucketRoundedScores(manager, layout, request);
  const sums = new BucketSums(origin, widthMs, columns.length);
  const range = { from: new Date(from), to: new Date(before - 1), limit: null };
  for (const score of await listScores(manager, layout, range)) {
    sums.add({ ...score, time: +score.time }).forEach((tag, place) => {
      const column = columns[place];
      tag.add({
        actual: score.actual[column] ?? NaN,
        expected: score.expected[column] ?? NaN,
        contribution: score.contributions[column] ?? NaN,
      });
      tag.status = Math.max(tag.status, score.tagStatus[column]);
    });
  }
  return sums.finish();
}

/** Reads no sample. The database gathers each bucket's packed cells, which cost far less to add up here. */
export async function bucketRoundedScores(
  manager: EntityManager,
  { versionId, source, scales }: ScoreLayout,
  { from, before, origin, widthMs, columns }: BucketRequest,
): Promise<ScoreBucket[]> {
  const sums = new BucketSums(origin, widthMs, columns.length);
  const runs = scales && columns.length > 0 ? runsOf(columns) : [];
  const sliceMs = Math.ceil(CELLS_AT_ONCE / (1 + columns.length)) * source.intervalMs;
  for (let start = from; start < before;) {
    const end = Math.min(before, start + sliceMs);
    const parameters = [versionId, isoOf(start), isoOf(end), widthMs, new Date(origin)];
    const rows = await gather(manager, runs, parameters);
    const buckets = new Map(rows.map((row) => [row.bucket, sums.add(row)]));
    for (const row of rows) addPacked(row, runs, columns, scales ?? [], buckets.get(row.bucket) ?? []);
    if (columns.length > 0 && rows.some(({ hasArrays }) => hasArrays)) {
      for (const row of await sumArrays(manager, columns, parameters))
        buckets.get(row.bucket)?.[row.place].join(row);
    }
    start = end < before ? await nextScoreTime(manager, versionId, end, before) : before;
  }
  return sums.finish();
}

function runsOf(columns: readonly number[]): Run[] {
  const runs = [{ first: 0, count: 1 }];
  for (const column of [...new Set(columns)].sort((a, b) => a - b)) {
    const last = runs[runs.length - 1];
    if (last.first + last.count === column + 1) last.count++;
    else runs.push({ first: column + 1, count: 1 });
  }
  return runs;
}

function gather(
  manager: EntityManager,
  runs: readonly Run[],
  parameters: unknown[],
): Promise<PackedBucketRow[]> {
  const bytes = runs.map(
    ({ first, count }, index) =>
      `, string_agg(substr(packed, ${CELL_BYTES * first + 1}, ${CELL_BYTES * count}), ''::bytea) AS run${index}`,
  );
  return manager.query(
    `SELECT ${toMs(BUCKET)} AS bucket, ${toMs('min(time)')} AS time, max(score) AS score, max("limit") AS "limit",
            bool_or(alarm) AS alarm, min(status) AS status, count(tag_status) > 0 AS "hasArrays" ${bytes.join('')}
     FROM scores WHERE ${WITHIN} GROUP BY ${BUCKET} ORDER BY 1`,
    parameters,
  );
}

function addPacked(
  row: PackedBucketRow,
  runs: readonly Run[],
  columns: readonly number[],
  scales: readonly TagScale[],
  sums: readonly TagSums[],
): void {
  if (!row.run0) return;
  const views = runs.map((_, index) => {
    const bytes = row[`run${index}`] ?? Buffer.alloc(0);
    return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  });
  const [largest, largestStep] = [views[0], CELL_BYTES * runs[0].count];
  const cell: Cell = { actual: NaN, expected: NaN, contribution: NaN };
  columns.forEach((column, place) => {
    const index = runs.findLastIndex(({ first }) => first <= column + 1);
    const [bytes, step, scale, own] = [
      views[index],
      CELL_BYTES * runs[index].count,
      scales[column],
      sums[place],
    ];
    const offset = CELL_BYTES * (column + 1 - runs[index].first);
    for (let score = 0; score * step < bytes.byteLength; score++) {
      unpackCell(scale, bytes, score * step + offset, largest.getFloat32(score * largestStep), cell);
      own.add(cell);
    }
  });
}

/** The values of the scores that are stored in full, and the statuses of all. */
function sumArrays(
  manager: EntityManager,
  columns: readonly number[],
  parameters: unknown[],
): Promise<(SumsRow & { bucket: number; place: number })[]> {
  const total = (value: string, name: string): string =>
    `sum(${value}) AS ${name}, count(${value})::int4 AS ${name}s`;
  return manager.query(
    `SELECT ${toMs(BUCKET)} AS bucket, place::int4 - 1 AS place, min(a), max(a), max(s) AS status,
            ${total('a', 'actual')}, ${total('e', 'expected')}, ${total('c', 'contribution')}
     FROM (SELECT time, place, actual[at + 1] AS a, expected[at + 1] AS e, contributions[at + 1] AS c, tag_status[at + 1] AS s
           FROM scores, unnest($6::int4[]) WITH ORDINALITY AS wanted(at, place)
           WHERE ${WITHIN} AND tag_status IS NOT NULL OFFSET 0) cells
     GROUP BY ${BUCKET}, cells.place`,
    [...parameters, columns],
  );
}

/** Or else `before`. */
export async function nextScoreTime(
  manager: EntityManager,
  versionId: string,
  from: number,
  before: number,
): Promise<number> {
  const [{ time }]: TimeRow[] = await manager.query(`SELECT min(time) AS time FROM scores WHERE ${WITHIN}`, [
    versionId,
    isoOf(from),
    isoOf(before),
  ]);
  return time?.getTime() ?? before;
}

import { setImmediate } from 'node:timers/promises';
import type { EntityManager } from 'typeorm';
import type { TimeRow } from '../../platform/database/rows.ts';
import { BucketSums, type ScoreBucket, type SumsRow, type TagSums, type Verdicts } from './score-bucket.ts';
import {
  CELL_BYTES,
  type Cell,
  HEAD_BYTES,
  type TagScale,
  cellAt,
  largestAt,
  unpackCell,
} from './score-packing.ts';
import type { ScoreLayout } from './score-source.ts';
import { fromMs, isoOf, toMs } from './sql.ts';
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

type ArraySumsRow = SumsRow & { bucket: number; place: number };

interface Slice {
  readonly rows: PackedBucketRow[];
  readonly arrays: ArraySumsRow[];
  /** The time from which there may be more. */
  readonly next: number;
}

/** Neighbouring bytes of a packed score, which are fetched as one. */
interface Run {
  start: number;
  length: number;
}

/** Bounds the memory of one answer, and the time for which adding it up holds up the event loop. */
const CELLS_AT_ONCE = 250_000;
/** So few can be looked up in the samples without a wait. */
const MOST_EXACT_CELLS = 60_000;

const WITHIN = 'version_id = $1 AND time >= $2 AND time < $3';

/** A scan for each bucket, since grouping would sort all the scores first. `$4` is the buckets' width and `$5` their starts. */
const perBucket = (select: string, rest = '', beside = ''): string => `
  SELECT bucket, own.* FROM unnest($5::float8[]) AS bucket, LATERAL (
    SELECT ${select} FROM scores ${beside}
    WHERE ${WITHIN} AND time >= ${fromMs('bucket')} AND time < ${fromMs('(bucket + $4::float8)')} ${rest}) own`;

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
  const read = async (start: number): Promise<Slice> => {
    const end = Math.min(before, start + sliceMs);
    const first = origin + Math.floor((start - origin) / widthMs) * widthMs;
    const starts = Array.from(
      { length: Math.ceil((end - first) / widthMs) },
      (_, index) => first + index * widthMs,
    );
    const parameters = [versionId, isoOf(start), isoOf(end), widthMs, starts];
    const rows = await gather(manager, runs, parameters);
    const hasArrays = columns.length > 0 && rows.some((row) => row.hasArrays);
    return {
      rows,
      arrays: hasArrays ? await sumArrays(manager, columns, parameters) : [],
      next: rows.length > 0 || end === before ? end : await nextScoreTime(manager, versionId, end, before),
    };
  };
  for (let coming: Promise<Slice> | null = read(from); coming;) {
    const { rows, arrays, next }: Slice = await coming;
    // The database reads on while these are added up.
    coming = next < before ? read(next) : null;
    await Promise.race([coming, setImmediate()]);
    const buckets = new Map(rows.map((row) => [row.bucket, sums.add(row)]));
    for (const row of rows) addPacked(row, runs, columns, scales ?? [], buckets.get(row.bucket) ?? []);
    for (const row of arrays) buckets.get(row.bucket)?.[row.place].join(row);
  }
  return sums.finish();
}

function runsOf(columns: readonly number[]): Run[] {
  const runs = [{ start: 0, length: HEAD_BYTES }];
  for (const column of [...new Set(columns)].sort((a, b) => a - b)) {
    const last = runs[runs.length - 1];
    if (last.start + last.length === cellAt(column)) last.length += CELL_BYTES;
    else runs.push({ start: cellAt(column), length: CELL_BYTES });
  }
  return runs;
}

function gather(
  manager: EntityManager,
  runs: readonly Run[],
  parameters: unknown[],
): Promise<PackedBucketRow[]> {
  const fields = [
    `${toMs('min(time)')} AS time, max(score) AS score, max("limit") AS "limit", bool_or(alarm) AS alarm`,
    'min(status) AS status, count(tag_status) > 0 AS "hasArrays"',
    ...runs.map(
      ({ start, length }, index) =>
        `string_agg(substr(packed, ${start + 1}, ${length}), ''::bytea) AS run${index}`,
    ),
  ];
  return manager.query(`${perBucket(fields.join(', '))} WHERE time IS NOT NULL ORDER BY bucket`, parameters);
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
  const largest = new Float64Array(row.run0.length / runs[0].length);
  for (let score = 0; score < largest.length; score++)
    largest[score] = largestAt(views[0], score * runs[0].length);
  const cell: Cell = { actual: NaN, expected: NaN, contribution: NaN };
  columns.forEach((column, place) => {
    const index = runs.findLastIndex(({ start }) => start <= cellAt(column));
    const [bytes, { start, length }, scale, own] = [views[index], runs[index], scales[column], sums[place]];
    for (let score = 0, at = cellAt(column) - start; score < largest.length; score++, at += length) {
      unpackCell(scale, bytes, at, largest[score], cell);
      own.add(cell);
    }
  });
}

/** The values of the scores that are stored in full, and the statuses of all. */
function sumArrays(
  manager: EntityManager,
  columns: readonly number[],
  parameters: unknown[],
): Promise<ArraySumsRow[]> {
  const total = (array: string, name: string): string =>
    `sum(${array}[at]) AS ${name}, count(${array}[at])::int4 AS ${name}s`;
  return manager.query(
    perBucket(
      `place::int4 - 1 AS place, min(actual[at]), max(actual[at]), max(tag_status[at]) AS status,
       ${total('actual', 'actual')}, ${total('expected', 'expected')}, ${total('contributions', 'contribution')}`,
      'AND tag_status IS NOT NULL GROUP BY wanted.place',
      ', unnest($6::int4[]) WITH ORDINALITY AS wanted(at, place)',
    ),
    [...parameters, columns.map((column) => column + 1)],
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

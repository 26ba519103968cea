import {
  type Alarm,
  mergeTagAlarms,
  ROW_STATUSES,
  type ScoredRows,
  type TagAlarm,
  type TagIssue,
  scoreRows,
} from '@prodrome/engine';
import { InputError, sliceRows } from '@prodrome/sdk';
import type { TaskContext } from '../supervisor/messages.ts';
import { formatNames } from '../text/format.ts';
import type { InputFile } from './input-file.ts';
import { atModelPace } from './pace.ts';
import type { Training } from './training.ts';

/** Small enough to show progress, large enough for the numerics to spread over threads. */
const CHUNK_ROWS = 8192;
const COLUMNS = ['score', 'limit', 'exceeds', 'alarm', 'status', 'topTag', 'expected'] as const;

type Columns = Pick<ScoredRows, (typeof COLUMNS)[number]>;

export interface ScoredFile extends Columns {
  readonly file: InputFile;
  readonly training: Training;
  /** The file's first scored row, at which the columns begin. The rows before it trained the model. */
  readonly firstRow: number;
  readonly times: Float64Array;
  readonly alarms: readonly Alarm[];
  readonly tagAlarms: readonly TagAlarm[];
  readonly tagIssues: readonly TagIssue[];
  readonly notices: readonly string[];
}

function emptyColumns(count: number, width: number): Columns {
  return {
    score: new Float64Array(count),
    limit: new Float64Array(count),
    exceeds: new Uint8Array(count),
    alarm: new Uint8Array(count),
    status: new Uint8Array(count),
    topTag: new Int32Array(count),
    expected: new Float64Array(count * width),
  };
}

function mergeIssues(earlier: readonly TagIssue[], later: readonly TagIssue[]): TagIssue[] {
  const keyOf = ({ status, tag }: TagIssue): string => `${status} ${tag}`;
  const merged = new Map(earlier.map((issue) => [keyOf(issue), { ...issue, current: false }]));
  for (const issue of later) {
    const { from = issue.from, rows = 0 } = merged.get(keyOf(issue)) ?? {};
    merged.set(keyOf(issue), { ...issue, from, rows: rows + issue.rows });
  }
  return [...merged.values()];
}

/** Gives each of the file's rows the verdict on the row that it was averaged into. */
function spread(columns: Columns, count: number, targets: Int32Array): Columns {
  const width = columns.expected.length / count;
  const spreadOut = emptyColumns(targets.length, width);
  for (const name of COLUMNS) {
    const size = name === 'expected' ? width : 1;
    targets.forEach((target, row) =>
      spreadOut[name].set(columns[name].subarray(target * size, (target + 1) * size), row * size),
    );
  }
  return spreadOut;
}

/** Scores a file, from `firstRow` on, from a fresh state. */
export function scoreFile(
  file: InputFile,
  training: Training,
  firstRow: number,
  context: TaskContext,
): ScoredFile {
  const { detector, model } = training;
  const given = { ...sliceRows(file.rows, firstRow, file.rows.count), segmentStarts: [0] };
  const { rows, targets, notices: paceNotices } = atModelPace(given, file.hasTime, training);
  const columns = emptyColumns(rows.count, model.tags.length);
  const alarms: Alarm[] = [];
  const progress = context.step(`Scoring ${file.path} with ${model.detector.id}`);
  let tagAlarms: TagAlarm[] = [];
  let tagIssues: TagIssue[] = [];
  let chunk: ScoredRows | undefined;
  for (let start = 0; start < rows.count; start += CHUNK_ROWS) {
    chunk = scoreRows(detector, model, sliceRows(rows, start, start + CHUNK_ROWS), chunk?.state);
    for (const name of COLUMNS) columns[name].set(chunk[name], start * (columns[name].length / rows.count));
    // An alarm that was still open comes again, grown.
    const last = alarms.at(-1);
    if (last?.end === null && last.start === chunk.alarms[0]?.start) alarms.pop();
    alarms.push(...chunk.alarms);
    tagAlarms = mergeTagAlarms(tagAlarms, chunk.tagAlarms);
    tagIssues = mergeIssues(tagIssues, chunk.tagIssues);
    progress((start + chunk.count) / rows.count);
  }

  const absent = model.scaling.tags.filter((tag) => !rows.tags.includes(tag));
  if (absent.length > 0 && columns.status.every((status) => ROW_STATUSES[status] === 'no-data')) {
    throw new InputError(
      `${file.path}: lacks too many of the model's tags to be scored: ${formatNames(absent)}. Its columns are ${formatNames(rows.tags)}.`,
    );
  }
  const notices = [...file.notices, ...paceNotices];
  if (absent.length > 0) notices.push(`It has no column ${formatNames(absent)}, and was scored without.`);
  tagIssues = tagIssues.filter(({ tag }) => !absent.includes(tag));
  const byRow = targets ? spread(columns, rows.count, targets) : columns;
  return { ...byRow, file, training, firstRow, times: given.times, alarms, tagAlarms, tagIssues, notices };
}

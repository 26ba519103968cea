import { alignSamples, suggestIntervalMs, suggestStaleAfterMs } from '@prodrome/engine';
import { type FileSummary, type ReadOptions, readSeries, readTable } from '@prodrome/readers';
import { InputError, type Rows } from '@prodrome/sdk';
import { pickReadOptions } from '../options/read-options.ts';
import type { CommonFlags } from '../options/shared-options.ts';
import type { TaskContext } from '../supervisor/messages.ts';
import { formatDuration } from '../text/format.ts';

export interface InputFile {
  /** As the user gave it. */
  readonly path: string;
  readonly rows: Rows;
  readonly units: ReadonlyMap<string, string | null>;
  /** Tags whose numbers only stand for words, and so have no distance between them. */
  readonly codedTags: readonly string[];
  readonly hasTime: boolean;
  /** The step of the grid, if the samples were put on one. */
  readonly gridMs?: number;
  readonly notices: readonly string[];
}

export interface Reading {
  readonly options: ReadOptions;
  /** Puts every file on this grid. */
  readonly intervalMs?: number;
  /** The grid for a long table, which has no rows of its own, when `intervalMs` is not given. */
  readonly longIntervalMs?: number;
}

export function readingOf(flags: CommonFlags): Reading {
  return { options: pickReadOptions(flags), intervalMs: flags.interval };
}

function inputFile(path: string, rows: Rows, { tags, hasTime, notices }: FileSummary): InputFile {
  const codedTags = tags
    .filter(({ states }) => states.some(({ value }) => value !== 0 && value !== 1))
    .map(({ name }) => name);
  return {
    path,
    rows,
    hasTime,
    notices,
    codedTags,
    units: new Map(tags.map(({ name, unit }) => [name, unit])),
  };
}

/** A wide table row for row as it stands; a long one, or any when an interval is given, on a grid. */
export async function readInput(path: string, reading: Reading, context: TaskContext): Promise<InputFile> {
  const request = { ...reading.options, onProgress: context.step(`Reading ${path}`) };
  if (reading.intervalMs === undefined) {
    const { rows, summary, notices } = await readTable(path, { ...request, keepRepeats: true });
    if (summary.format.layout === 'wide') return { ...inputFile(path, rows, summary), notices };
  }

  const { series, summary } = await readSeries(path, request);
  if (!summary.hasTime)
    throw new InputError(`${path}: has no time column, so --interval cannot apply to it.`);
  const gridMs = reading.intervalMs ?? reading.longIntervalMs ?? suggestIntervalMs(series);
  const aligned = alignSamples({
    series: series.map((one) => ({ ...one, staleAfterMs: suggestStaleAfterMs(one.times, gridMs) })),
    from: -Infinity,
    to: Infinity,
    intervalMs: gridMs,
  });
  const notices = [...summary.notices];
  if (reading.intervalMs === undefined) {
    notices.push(`Its samples were put in rows ${formatDuration(gridMs)} apart. Set that with --interval.`);
  }
  return { ...inputFile(path, { ...aligned, segmentStarts: [0] }, summary), gridMs, notices };
}

export async function readTrainingFiles(
  paths: readonly string[],
  reading: Reading,
  context: TaskContext,
): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const path of paths) {
    const longIntervalMs = files.find(({ gridMs }) => gridMs)?.gridMs;
    files.push(await readInput(path, { ...reading, longIntervalMs }, context));
  }
  return files;
}

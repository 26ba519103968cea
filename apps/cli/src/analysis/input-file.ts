import { alignSamples, FASTER, suggestIntervalMs, suggestStaleAfterMs } from '@prodrome/engine';
import {
  type FileSummary,
  type ReadOptions,
  type ReadRequest,
  readSeries,
  readTable,
  tagKey,
} from '@prodrome/readers';
import { InputError, type Rows } from '@prodrome/sdk';
import { pickReadOptions } from '../options/read-options.ts';
import type { CommonFlags } from '../options/shared-options.ts';
import type { TaskContext } from '../supervisor/messages.ts';
import { formatDuration, formatNames } from '../text/format.ts';
import { findSparseTags, holdValues } from './held-values.ts';

export interface InputFile {
  /** As the user gave it. */
  readonly path: string;
  readonly rows: Rows;
  readonly units: ReadonlyMap<string, string | null>;
  /** Tags whose numbers only stand for words, and so have no distance between them. */
  readonly codedTags: readonly string[];
  readonly hasTime: boolean;
  readonly isNamedAfterFile?: boolean;
  /** The step of the grid, if the samples were put on one. */
  readonly gridMs?: number;
  /** Its rows are the last of several samples each. */
  readonly isThinned?: boolean;
  readonly notices: readonly string[];
}

export interface Reading {
  readonly options: ReadOptions;
  /** Puts every file on this grid. */
  readonly intervalMs?: number;
  /** The grid for a long table, which has no rows of its own, when `intervalMs` is not given. */
  readonly longIntervalMs?: number;
  /** The column of labels, which is no reading: an empty cell there is not the label before. */
  readonly label?: string;
  /** The tags whose samples are averaged onto a grid. */
  readonly averaged?: readonly string[];
}

export function readingOf(flags: CommonFlags & { readonly label?: string }): Reading {
  return { options: pickReadOptions(flags), intervalMs: flags.interval, label: flags.label };
}

function inputFile(
  path: string,
  rows: Rows,
  { tags, hasTime, notices, isNamedAfterFile }: FileSummary,
): InputFile {
  const codedTags = tags
    .filter(({ states }) => states.some(({ value }) => value !== 0 && value !== 1))
    .map(({ name }) => name);
  return {
    path,
    rows,
    hasTime,
    isNamedAfterFile,
    notices,
    codedTags,
    units: new Map(tags.map(({ name, unit }) => [name, unit])),
  };
}

async function withHeldValues(
  file: InputFile,
  request: ReadRequest,
  label: string | undefined,
): Promise<InputFile> {
  const sparse = file.hasTime
    ? findSparseTags(file.rows).filter((tag) => tagKey(tag) !== tagKey(label ?? ''))
    : [];
  if (sparse.length === 0) return file;
  // The table has NaN for an empty cell and for a bad one alike.
  const { series } = await readSeries(file.path, { ...request, keepLastValue: true });
  const held = holdValues(
    file.rows,
    series.filter(({ tag }) => sparse.includes(tag)),
  );
  if (held.length === 0) return file;
  const notice = `Many cells are empty in ${formatNames(held)}, as when only changes are stored. Each took the value before it.`;
  return { ...file, notices: [...file.notices, notice] };
}

/** A wide table row for row as it stands; a long one, or any when an interval is given, on a grid. */
export async function readInput(path: string, reading: Reading, context: TaskContext): Promise<InputFile> {
  const request = { ...reading.options, onProgress: context.step(`Reading ${path}`) };
  if (reading.intervalMs === undefined) {
    const { rows, summary } = await readTable(path, { ...request, keepRepeats: true });
    if (summary.format.layout === 'wide')
      return withHeldValues(inputFile(path, rows, summary), request, reading.label);
  }

  const { series, summary } = await readSeries(path, request);
  if (!summary.hasTime)
    throw new InputError(`${path}: has no time column, so --interval cannot apply to it.`);
  const gridMs = reading.intervalMs ?? reading.longIntervalMs ?? suggestIntervalMs(series);
  const aligned = alignSamples({
    series: series.map((one) => ({
      ...one,
      staleAfterMs: suggestStaleAfterMs(one.times, gridMs),
      isAveraged: reading.averaged?.some((tag) => tagKey(tag) === tagKey(one.tag)),
    })),
    from: -Infinity,
    to: Infinity,
    intervalMs: gridMs,
  });
  const isThinned = FASTER * suggestIntervalMs(series) <= gridMs;
  const notices = [...summary.notices];
  if (reading.intervalMs === undefined) {
    notices.push(`Its samples were put in rows ${formatDuration(gridMs)} apart. Set that with --interval.`);
  }
  return { ...inputFile(path, { ...aligned, segmentStarts: [0] }, summary), gridMs, isThinned, notices };
}

import { alignSamples } from '@prodrome/engine';
import { InputError, type Rows, type TimeRange, joinRows } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { blankMuted } from '../mutes/blank-muted.ts';
import { mutedRanges } from '../mutes/mutes.repository.ts';
import { newestKnownTime } from './sample-arrival.repository.ts';
import { samplesByInterval } from './interval-samples.repository.ts';
import { nextSampleTime } from './samples.repository.ts';
import type { SourceTag } from './source-tags.ts';

/** Which tags make a model's rows, and on what grid. */
export interface RowSource {
  readonly tags: readonly SourceTag[];
  readonly intervalMs: number;
}

/** Small enough that unpacking one window does not hold up the event loop. */
const VALUES_PER_WINDOW = 100_000;
const WINDOWS_PER_BATCH = 5;
const MAX_VALUES = 200_000_000;

/** The rows as the samples give them. */
export async function readUnmutedRows(
  manager: EntityManager,
  models: readonly { tags: RowSource['tags']; from: number }[],
  to: number,
  intervalMs: number,
): Promise<Rows[]> {
  const starts = models.map(({ from }) => Math.ceil(from / intervalMs) * intervalMs);
  const wanted = models.flatMap(({ tags }, model) =>
    tags.map(({ id, staleAfterMs, isAveraged }) => ({
      id,
      start: starts[model] - (isAveraged ? intervalMs : 0),
      after: starts[model] - Math.max(intervalMs, staleAfterMs) - 1,
    })),
  );
  const all = await samplesByInterval(manager, wanted, to, intervalMs);
  return models.map(({ tags }, model) => {
    const samples = all.splice(0, tags.length);
    const series = tags.map(({ name, staleAfterMs, interpolation }, column) => ({
      tag: name,
      staleAfterMs,
      interpolation,
      times: new Float64Array(samples[column].times),
      values: new Float64Array(samples[column].values),
    }));
    const rows = alignSamples({ series, from: starts[model], to, intervalMs });
    tags.forEach(({ isAveraged }, column) => isAveraged && samples[column].averageInto(rows, column));
    return rows;
  });
}

/** Several models' rows on one grid, each from its own start up to `to`, without muted values. Keep the time ranges short. */
export const readRows: typeof readUnmutedRows = async (manager, models, to, intervalMs) => {
  const rows = await readUnmutedRows(manager, models, to, intervalMs);
  const tagIds = models.map(({ tags }) => tags.map(({ id }) => id));
  const earliest = new Date(Math.min(to, ...models.map(({ from }) => from)));
  const muted = Map.groupBy(await mutedRanges(manager, tagIds.flat(), earliest), ({ tagId }) => tagId);
  rows.forEach((own, model) => blankMuted(own, tagIds[model], muted));
  return rows;
};

/** The rows in [from, to], a window at a time, leaping over gaps. Each window continues the one before. */
export async function* rowWindows(
  manager: EntityManager,
  { tags, intervalMs }: RowSource,
  from: number,
  to: number,
  read = readRows,
): AsyncGenerator<Rows> {
  const onGrid = (time: number): number => Math.ceil(time / intervalMs) * intervalMs;
  const windowMs = Math.ceil(VALUES_PER_WINDOW / tags.length) * intervalMs;
  for (let start = onGrid(from); start <= to;) {
    const end = Math.min(to, start + windowMs - 1);
    const [rows] = await read(manager, [{ tags, from: start }], end, intervalMs);
    start = onGrid(end + 1);
    if (rows.count > 0) yield rows;
    else if (start <= to)
      start = onGrid(
        (await nextSampleTime(
          manager,
          tags.map(({ id }) => id),
          start - intervalMs,
        )) ?? Infinity,
      );
  }
}

/** Compressed tags would hold on past the end of what is known, where live scoring stops. */
async function endOfRows(manager: EntityManager, { tags, intervalMs }: RowSource): Promise<number> {
  if (!tags.some(({ interpolation }) => interpolation)) return Infinity;
  const newest = await newestKnownTime(
    manager,
    tags.map(({ id }) => id),
  );
  return Math.ceil((newest ?? -Infinity) / intervalMs) * intervalMs;
}

/** All the rows of the ranges, each range beginning a segment. */
export async function loadRows(
  manager: EntityManager,
  source: RowSource,
  ranges: readonly TimeRange<Date>[],
  signal?: AbortSignal,
): Promise<Rows> {
  const windows: Rows[] = [];
  const segmentStarts: number[] = [];
  let count = 0;
  const end = await endOfRows(manager, source);
  for (const { from, to } of ranges) {
    const start = count;
    for await (const rows of rowWindows(manager, source, from.getTime(), Math.min(to.getTime(), end))) {
      signal?.throwIfAborted();
      windows.push(rows);
      count += rows.count;
      if (count * source.tags.length > MAX_VALUES) {
        throw new InputError(
          `The ranges hold over ${MAX_VALUES.toLocaleString('en')} values. Shorten them, or use a longer interval.`,
        );
      }
    }
    if (count > start) segmentStarts.push(start);
  }
  return { ...joinRows(windows), tags: source.tags.map(({ name }) => name), segmentStarts };
}

/** The rows of one range, in parts that are worth a trip to a thread. Each continues the one before. */
export async function* rowBatches(
  manager: EntityManager,
  source: RowSource,
  { from, to }: TimeRange<Date>,
  signal?: AbortSignal,
): AsyncGenerator<Rows> {
  const windows: Rows[] = [];
  let segmentStarts = [0];
  const batch = (): Rows => ({ ...joinRows(windows.splice(0)), segmentStarts });
  for await (const rows of rowWindows(
    manager,
    source,
    +from,
    Math.min(+to, await endOfRows(manager, source)),
  )) {
    signal?.throwIfAborted();
    if (windows.push(rows) < WINDOWS_PER_BATCH) continue;
    yield batch();
    segmentStarts = [];
  }
  if (windows.length > 0) yield batch();
}

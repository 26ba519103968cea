import type { Rows } from '@prodrome/sdk';
import { keyColumnsOf } from './layout/layout.ts';
import type { ReadRequest } from './options.ts';
import { blameFile } from './problem.ts';
import { planReading, Reading, type FilePlan } from './reading.ts';
import type { FileSummary, SeriesSet, Table } from './results.ts';
import { BatchSink, DISCARD, seriesToRows, TableSink } from './samples/sinks.ts';

async function withPlan<T>(
  path: string,
  request: ReadRequest,
  read: (plan: FilePlan) => Promise<T>,
): Promise<T> {
  try {
    return await read(await planReading(path, request));
  } catch (error) {
    throw blameFile(request.name ?? path, error);
  }
}

/** Reads a whole file, keeping only what it found. */
export function inspectFile(path: string, request: ReadRequest = {}): Promise<FileSummary> {
  return withPlan(path, request, (plan) => new Reading(plan, DISCARD).run());
}

/** Reads a file into memory tag by tag, ready for alignment. */
export function readSeries(path: string, request: ReadRequest = {}): Promise<SeriesSet> {
  return withPlan(path, request, collectSeries);
}

export interface TableRequest extends ReadRequest {
  /** Gives a wide file a row for each of its lines, even where a time repeats. */
  readonly keepRepeats?: boolean;
}

/** Reads a file into memory as it stands: one row for each distinct time, NaN where a tag has no good sample. */
export function readTable(
  path: string,
  { keepRepeats = false, ...request }: TableRequest = {},
): Promise<Table> {
  return withPlan(path, request, async (plan) => {
    const { rows, summary } = await collectRows(plan, keepRepeats);
    return {
      rows,
      units: summary.tags.map(({ unit }) => unit),
      hasTime: summary.hasTime,
      notices: summary.notices,
      summary,
    };
  });
}

async function collectSeries(plan: FilePlan): Promise<SeriesSet> {
  const sink = new BatchSink();
  const reading = new Reading(plan, sink);
  const summary = await reading.run();
  return { series: sink.toSeries(reading.tags), summary };
}

async function collectRows(
  plan: FilePlan,
  keepRepeats: boolean,
): Promise<{ rows: Rows; summary: FileSummary }> {
  const { layout, findings } = plan.parts[0].plan;
  if (plan.parts.length > 1 || keyColumnsOf(layout).length > 0 || layout.timeSources.length > 1) {
    const { series, summary } = await collectSeries(plan);
    return { rows: seriesToRows(series, summary.rows), summary };
  }
  const sink = new TableSink(
    [...findings.kinds.values()].filter((kind) => kind !== 'text').length,
    keepRepeats,
  );
  const reading = new Reading(plan, sink, keepRepeats);
  const summary = await reading.run((done) => sink.expect(done));
  return { rows: sink.toRows(reading.tags), summary };
}

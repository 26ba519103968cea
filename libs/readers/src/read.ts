import type { Rows } from '@prodrome/sdk';
import { keyColumnsOf } from './layout/layout.ts';
import type { ReadRequest } from './options.ts';
import { blameFile, FileProblem } from './problem.ts';
import { planReading, Reading, type FilePlan } from './reading.ts';
import type { FileSummary, ReadEvent, SeriesSet, Table } from './results.ts';
import { BatchSink, DISCARD, seriesToRows, TableSink } from './samples/sinks.ts';

const BATCH_SAMPLES = 20_000;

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

/**
 * Streams a file in bounded memory: batches of samples, then one summary.
 * It may throw after some batches, so store nothing for good until the summary has come.
 */
export async function* readSamples(path: string, request: ReadRequest = {}): AsyncGenerator<ReadEvent> {
  try {
    const plan = await planReading(path, request);
    if (plan.parts[0].plan.layout.timeSources.length === 0) {
      throw new FileProblem(
        'no column holds dates and times. Add one, or set the time column (--time-column).',
      );
    }
    const sink = new BatchSink();
    const reading = new Reading(plan, sink);
    for await (const done of reading.chunks()) {
      // The last batch waits for the checks on the whole file.
      if (sink.count >= BATCH_SAMPLES && (done < 1 || sink.count >= 2 * BATCH_SAMPLES))
        yield sink.take(reading.tags, reading.ledger.reasons);
    }
    const summary = await reading.finish();
    if (sink.count > 0) yield sink.take(reading.tags, reading.ledger.reasons);
    yield { type: 'summary', summary };
  } catch (error) {
    throw blameFile(request.name ?? path, error);
  }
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

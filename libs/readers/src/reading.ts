import { findLayout } from './layout/find-layout.ts';
import { readHeadRows } from './layout/head.ts';
import type { Layout } from './layout/layout.ts';
import { checkOptions, type ReadOptions, type ReadRequest } from './options.ts';
import { FileProblem, listed, quoted } from './problem.ts';
import type { FileSummary } from './results.ts';
import { SampleReader, type SampleSink } from './samples/sample-reader.ts';
import { summarize } from './samples/summary.ts';
import { openSource } from './source/open-source.ts';
import type { Source } from './source/row.ts';
import { Survey, type Findings } from './survey/survey.ts';

/** A file that has been understood, and whose samples are ready to be read. */
export interface Plan {
  readonly file: string;
  readonly request: ReadRequest;
  readonly options: ReadOptions;
  readonly source: Source;
  readonly layout: Layout;
  readonly findings: Findings;
  /** The share of the progress that the survey took. */
  readonly surveyed: number;
}

const SURVEY_SHARE = 0.3;

export async function planReading(path: string, request: ReadRequest): Promise<Plan> {
  const file = request.name ?? path;
  const options = checkOptions(request);
  request.signal?.throwIfAborted();
  const source = await openSource(path, options);
  try {
    const layout = findLayout(await readHeadRows(source), file, options);
    const survey = new Survey(layout, options);
    let surveyed = 0;
    for await (const done of source.scan((row) => survey.visit(row))) {
      request.signal?.throwIfAborted();
      // Any row of a sheet may show that dates were swapped as it was filled.
      if (survey.isSettled && source.type === 'text') break;
      surveyed = done * SURVEY_SHARE;
      request.onProgress?.(surveyed);
    }
    const { hiddenKey } = survey;
    if (hiddenKey !== undefined) return await planReading(path, { ...request, tagColumn: hiddenKey + 1 });
    return { file, request, options, source, layout, findings: survey.conclude(source), surveyed };
  } catch (error) {
    if (!(error instanceof FileProblem) || source.sheets.length < 2 || error.message.includes('--sheet'))
      throw error;
    const others = listed(source.sheets.filter((name) => name !== source.sheet).map(quoted));
    throw new FileProblem(
      `${error.message} That is sheet ${quoted(source.sheet ?? '')}; to read ${others} instead, set the sheet (--sheet).`,
      error.line,
    );
  }
}

/** One pass through a planned file. */
export class Reading {
  readonly reader: SampleReader;
  private readonly plan: Plan;

  private readonly keepsRepeats: boolean;

  constructor(plan: Plan, sink: SampleSink, keepsRepeats = false) {
    this.keepsRepeats = keepsRepeats;
    this.plan = plan;
    this.reader = new SampleReader(plan.source, plan.layout, plan.findings, plan.options, sink);
  }

  get tags(): string[] {
    return this.reader.tags.map(({ name }) => name);
  }

  /** Feeds the sink a chunk at a time, and gives the share of the file read. */
  async *chunks(): AsyncGenerator<number> {
    const { source, request, surveyed } = this.plan;
    for await (const done of source.scan((row) => this.reader.visit(row))) {
      request.signal?.throwIfAborted();
      request.onProgress?.(surveyed + (1 - surveyed) * done);
      yield done;
    }
  }

  async run(afterChunk?: (done: number) => void): Promise<FileSummary> {
    for await (const done of this.chunks()) afterChunk?.(done);
    return this.finish();
  }

  finish(): FileSummary {
    const { file, source, options } = this.plan;
    if (!options.skipUnreadableRows)
      this.reader.skipped.refuseIfTooMany(this.reader.rowCount, this.reader.lastLine);
    return summarize(file, source, this.reader, {
      givenZone: options.timezone,
      keepsRepeats: this.keepsRepeats,
    });
  }
}

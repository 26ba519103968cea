import { planArchive, type PlannedFile } from './archive/plan-archive.ts';
import { checkOptions, type ReadOptions, type ReadRequest } from './options.ts';
import { planTable } from './plan.ts';
import { inMember, noSuchMachine } from './problem.ts';
import type { FileSummary } from './results.ts';
import { refuseIfNothingGood, refuseOverwrites } from './samples/guards.ts';
import { Ledger } from './samples/ledger.ts';
import { SampleReader, type SampleSink } from './samples/sample-reader.ts';
import { summarize } from './samples/summary.ts';
import { openFile } from './source/open-source.ts';
import { tagKey } from './tag-names.ts';

/** A file whose tables have all been understood. */
export interface FilePlan extends PlannedFile {
  readonly file: string;
  readonly request: ReadRequest;
  readonly options: ReadOptions;
  /** The share of the progress that the survey took. */
  readonly surveyed: number;
}

const SURVEY_SHARE = 0.3;

export async function planReading(path: string, request: ReadRequest, mayGuess = false): Promise<FilePlan> {
  const file = request.name ?? path;
  const options = checkOptions(request);
  request.signal?.throwIfAborted();
  let surveyed = 0;
  const onProgress = (done: number): void =>
    request.onProgress?.((surveyed = Math.max(surveyed, done * SURVEY_SHARE)));
  const content = await openFile(path, options);
  const planned: PlannedFile =
    'entries' in content
      ? await planArchive(content.entries, file, options, { ...request, onProgress })
      : {
          parts: [
            {
              plan: await planTable(content.sources, file, options, { ...request, onProgress }, mayGuess),
              share: 1,
            },
          ],
          machines: [],
          notices: [],
        };

  const machines =
    planned.machines.length > 0
      ? planned.machines
      : [...new Set(planned.parts.flatMap(({ plan }) => plan.findings.machines))];
  const { machine } = options;
  if (
    machine !== undefined &&
    machines.length > 0 &&
    !machines.some((name) => tagKey(name) === tagKey(machine))
  )
    throw noSuchMachine(machine, machines);
  const notices = [...planned.notices];
  if (machine !== undefined && machines.length === 0)
    notices.push('The file names no machines, so all of it was read.');
  return { parts: planned.parts, machines, notices, file, request, options, surveyed };
}

/** One pass through a planned file. */
export class Reading {
  readonly ledger: Ledger;
  private plan: FilePlan;
  private readonly sink: SampleSink;
  private readonly readers: SampleReader[] = [];
  private readonly keepsRepeats: boolean;

  constructor(plan: FilePlan, sink: SampleSink, keepsRepeats = false) {
    this.plan = plan;
    this.sink = sink;
    this.keepsRepeats = keepsRepeats;
    this.ledger = new Ledger(plan.options);
  }

  get tags(): string[] {
    return this.ledger.tags.map(({ name }) => name);
  }

  /** Feeds the sink a chunk at a time, and gives the share of the file read. */
  async *chunks(): AsyncGenerator<number> {
    const { parts, request, options, surveyed } = this.plan;
    let before = 0;
    for (const part of parts) {
      try {
        const reader = new SampleReader(part, this.ledger, this.sink);
        this.readers.push(reader);
        for await (const own of part.plan.source.scan((row) => reader.visit(row))) {
          request.signal?.throwIfAborted();
          const done = own === 1 && part === parts.at(-1) ? 1 : Math.min(1, before + part.share * own);
          request.onProgress?.(surveyed + (1 - surveyed) * done);
          yield done;
        }
        if (!options.skipUnreadableRows) reader.skipped.refuseIfTooMany(reader.rowCount, reader.lastLine);
      } catch (error) {
        throw inMember(part.member, error);
      }
      before += part.share;
    }
  }

  /** Takes a plan that gives the same samples as the guess by which it has read. */
  adopt(plan: FilePlan): void {
    this.plan = plan;
    this.readers.forEach((reader, at) => (reader.plan = plan.parts[at].plan));
  }

  async run(afterChunk?: (done: number) => void): Promise<FileSummary> {
    for await (const done of this.chunks()) afterChunk?.(done);
    return this.finish();
  }

  async finish(): Promise<FileSummary> {
    const { ledger, readers, keepsRepeats } = this;
    const tags = ledger.tags.map((tag) => tag.summarize());
    refuseIfNothingGood(tags, readers[0]);
    const overwrites = ledger.overwrites.count();
    if (!this.plan.options.keepLastValue) await refuseOverwrites(overwrites, readers, keepsRepeats);
    return summarize({ ...this.plan, ledger, readers, tags, overwrites, keepsRepeats });
  }
}

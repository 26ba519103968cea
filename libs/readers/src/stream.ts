import type { ReadRequest } from './options.ts';
import { blameFile, FileProblem } from './problem.ts';
import { planReading, Reading, type FilePlan } from './reading.ts';
import type { ReadEvent } from './results.ts';
import { BatchSink } from './samples/sinks.ts';
import type { Survey } from './survey/survey.ts';

const BATCH_SAMPLES = 20_000;

export interface StreamRequest extends ReadRequest {
  /**
   * Lets a long table be read in one pass and not two, on a guess at its form. Should the rest of the file show the
   * guess wrong, this is called to discard the batches so far, and they start again. The outcome is the same.
   */
  readonly startAgain?: () => Promise<void> | void;
}

/**
 * Streams a file in bounded memory: batches of samples, then one summary.
 * It may throw after some batches, so store nothing for good until the summary has come.
 */
export async function* readSamples(
  path: string,
  { startAgain, ...request }: StreamRequest = {},
): AsyncGenerator<ReadEvent> {
  try {
    // Which rows are a chosen machine's may show only at the end.
    let plan = startAgain && request.machine === undefined ? await guessPlan(path, request) : undefined;
    const check = plan?.parts[0].plan.check;
    if (plan && check) {
      const stream = new Stream(plan);
      const verdict = yield* readOnGuess(stream, plan, check);
      if (verdict?.isBorneOut) return yield* stream.finish();
      await startAgain?.();
      plan = verdict?.plan;
    }
    plan ??= await planReading(path, request);
    if (!hasTime(plan))
      throw new FileProblem(
        'no column holds dates and times. Add one, or set the time column (--time-column).',
      );
    const stream = new Stream(plan);
    for await (const batch of stream.batches()) if (batch) yield batch;
    yield* stream.finish();
  } catch (error) {
    throw blameFile(request.name ?? path, error);
  }
}

const hasTime = ({ parts }: FilePlan): boolean => parts[0].plan.layout.timeSources.length > 0;

/** A problem met on a guess may be the guess's own. If it is the file's, the full survey meets it again. */
function unlessProblem(error: unknown): undefined {
  if (!(error instanceof FileProblem)) throw error;
}

async function guessPlan(path: string, request: ReadRequest): Promise<FilePlan | undefined> {
  const plan = await planReading(path, request, true).catch(unlessProblem);
  return plan && hasTime(plan) ? plan : undefined;
}

interface Verdict {
  /** By the whole file. */
  readonly plan: FilePlan;
  readonly isBorneOut: boolean;
}

/** Gives no verdict where the file must be planned anew. */
async function* readOnGuess(
  stream: Stream,
  guess: FilePlan,
  check: Survey,
): AsyncGenerator<ReadEvent, Verdict | undefined> {
  const table = guess.parts[0].plan;
  const { source } = table;
  const noticeCount = source.notices.size;
  try {
    for await (const batch of stream.batches()) {
      // A code page that shows only further down is judged by where it is first met, which must be the survey's place.
      if (check.hiddenKey !== undefined || source.notices.size > noticeCount) return undefined;
      if (batch) yield batch;
    }
    const findings = check.conclude(source, guess.request.knownTags);
    const plan = {
      ...guess,
      parts: [{ plan: { ...table, findings, check: undefined }, share: 1 }],
      machines: [...new Set(findings.machines)],
    };
    stream.reading.adopt(plan);
    return { plan, isBorneOut: check.bearsOut(table.findings, findings) };
  } catch (error) {
    return unlessProblem(error);
  }
}

/** One reading, cut into batches. */
class Stream {
  readonly reading: Reading;
  private readonly sink = new BatchSink();

  constructor(plan: FilePlan) {
    this.reading = new Reading(plan, this.sink);
  }

  /** After each chunk of the file, a batch if one is full. The last waits for the checks on the whole file. */
  async *batches(): AsyncGenerator<ReadEvent | undefined> {
    for await (const done of this.reading.chunks())
      yield this.sink.count >= (done < 1 ? 1 : 2) * BATCH_SAMPLES ? this.take() : undefined;
  }

  async *finish(): AsyncGenerator<ReadEvent> {
    const summary = await this.reading.finish();
    if (this.sink.count > 0) yield this.take();
    yield { type: 'summary', summary };
  }

  private take(): ReadEvent {
    return this.sink.take(this.reading.tags, this.reading.ledger.reasons);
  }
}

import { Injectable, type OnModuleInit } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import type { JobContext, JobKind } from '../../../core/jobs/job-kind.ts';
import { JobRunner } from '../../../core/jobs/job-runner.ts';
import { countByTag, withoutRepeats } from '../../samples/sample-list.ts';
import { Connector } from '../connector.entity.ts';
import { FeedWriter } from '../running/feed-writer.ts';
import { retryDelay } from '../running/feed.ts';
import { storeOrRefuse } from '../running/store-or-refuse.ts';
import { SignInRefused, describeError, pause } from '../source.ts';
import { Sources } from '../sources.ts';
import {
  type BackfillCursor,
  backfillCursors,
  dropBackfillCursors,
  saveBackfillCursors,
} from './cursors.repository.ts';
import { describeTags } from './historian-tags.ts';
import { type Historian, inBatches } from './historian.ts';
import { WindowReader } from './window-reader.ts';

/** Few enough that a window of them is long, and so worth its requests. */
const TAGS_AT_ONCE = 50;
/** A historian that has answered before is waited for this long. */
const PATIENCE_MS = 30 * 60_000;
const FAILURES_NAMED = 5;

const input = z.object({
  connectorId: z.uuid(),
  tags: z.array(z.string()),
  from: z.number(),
  /** Not included. */
  to: z.number(),
});
type Backfill = z.output<typeof input>;

export const BACKFILL: JobKind<Backfill> = { name: 'backfill', lane: 'history', input, isResumable: true };

/** One attempt at a job. */
interface Run extends Backfill, JobContext {
  readonly cursors: Map<string, BackfillCursor>;
  /** Why each tag that was given up could not be read. */
  readonly failures: Map<string, string>;
  movedAt: number;
}

/** Reads a time range of a connector's tags. After a kill, a cancellation or a failure it goes on from each tag's cursor. */
@Injectable()
export class BackfillJob implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly runner: JobRunner,
    private readonly sources: Sources,
    private readonly writer: FeedWriter,
  ) {}

  onModuleInit(): void {
    this.runner.handle(BACKFILL, (backfill, context) => this.run(backfill, context));
  }

  private async run(backfill: Backfill, context: JobContext): Promise<void> {
    const stored = await backfillCursors(this.database.manager, context.job.id);
    const cursors = new Map(stored.map((cursor) => [cursor.tag, cursor]));
    const run: Run = { ...backfill, ...context, cursors, failures: new Map(), movedAt: Date.now() };
    run.progress(shareRead(run));
    await this.persevere(run);
    if (run.failures.size > 0) throw incomplete(run);
    await run.commit(async (manager) => {
      await dropBackfillCursors(manager, run.job.id);
      const counts = run.tags.map((tag) => cursors.get(tag)?.sampleCount ?? 0);
      return {
        from: new Date(run.from).toISOString(),
        to: new Date(run.to - 1).toISOString(),
        tags: run.tags.length,
        samples: counts.reduce((sum, count) => sum + count, 0),
        emptyTags: run.tags.filter((_, index) => counts[index] === 0),
      };
    });
  }

  private async persevere(run: Run): Promise<void> {
    for (let failures = 0; ; failures++) {
      const connector = await this.database.manager.findOneBy(Connector, { id: run.connectorId });
      if (!connector) throw new InputError('The connector has been removed.');
      try {
        const isDone = await this.sources.withHistorian(connector, run.signal, (historian) =>
          this.read(run, connector, historian),
        );
        if (isDone) return;
      } catch (error) {
        run.signal.throwIfAborted();
        const isHopeless = error instanceof SignInRefused || Date.now() - run.movedAt > PATIENCE_MS;
        if (isHopeless || run.cursors.size === 0)
          throw new InputError(`Cannot read ${connector.url}: ${describeError(error)}`);
        await pause(retryDelay(failures), run.signal);
      }
    }
  }

  /** False when it stopped because the connector has changed. */
  private async read(run: Run, connector: Connector, historian: Historian): Promise<boolean> {
    const { manager } = this.database;
    await describeTags(manager, connector, historian);
    const nodeIds = new Map(connector.options.nodes.map(({ tag, nodeId }) => [tag, nodeId]));
    for (const tag of run.tags)
      if (!nodeIds.has(tag)) run.failures.set(tag, `The connector no longer has "${tag}".`);
    const wanted = run.tags
      .filter((tag) => !run.failures.has(tag))
      .map((tag) => ({
        tag,
        nodeId: nodeIds.get(tag) ?? '',
        from: run.cursors.get(tag)?.readUntil ?? run.from,
      }));

    let trouble: string | undefined;
    for (const batch of inBatches(wanted, TAGS_AT_ONCE)) {
      for await (const { until, tags, samples, failures } of new WindowReader(historian).windows(
        batch,
        run.to,
      )) {
        run.signal.throwIfAborted();
        if (!(await manager.existsBy(Connector, { id: connector.id, revision: connector.revision })))
          return false;
        for (const { tag, failure, isPassing } of failures) {
          if (isPassing) trouble = `"${tag}": ${failure}`;
          else run.failures.set(tag, `"${tag}": ${failure}`);
        }
        for (const { tag, reason } of await storeOrRefuse(this.writer, connector, samples))
          run.failures.set(tag, reason);
        const counts = countByTag(withoutRepeats(samples));
        // The list outlives the next read, and V8 would keep as old all that is in it, even behind a length of 0.
        while (samples.length > 0) samples.pop();
        const moved = tags
          .filter((tag) => !run.failures.has(tag))
          .map((tag) => ({
            tag,
            readUntil: until,
            sampleCount: (run.cursors.get(tag)?.sampleCount ?? 0) + (counts.get(tag)?.count ?? 0),
          }));
        // After the samples, so that a kill in between only has them read again.
        await saveBackfillCursors(manager, run.job.id, moved);
        for (const cursor of moved) run.cursors.set(cursor.tag, cursor);
        if (moved.length > 0) run.movedAt = Date.now();
        run.progress(shareRead(run));
      }
    }
    if (trouble) throw new InputError(trouble);
    return true;
  }
}

function shareRead({ cursors, tags, from, to }: Run): number {
  const readMs = [...cursors.values()].reduce((sum, { readUntil }) => sum + readUntil - from, 0);
  return readMs / (tags.length * (to - from));
}

function incomplete({ failures, tags }: Run): InputError {
  const named = [...failures.values()].slice(0, FAILURES_NAMED);
  return new InputError(
    [
      `${failures.size} of ${tags.length} tags could not be read to the end. What was read is stored, and trying again reads only the rest.`,
      ...named,
    ].join('\n'),
  );
}

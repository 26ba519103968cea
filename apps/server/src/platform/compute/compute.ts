import { Injectable, Logger, type OnApplicationShutdown } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { availableParallelism, totalmem } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { Settings } from '../settings/settings.ts';
import type { Task } from './task.ts';
import type { ThreadAnswer, ThreadCall, ThreadMessage, ThreadSettings } from './thread.ts';

/** A task threw, or its thread ended. The message is for the user: trying again would fail in the same way. */
export class ComputeError extends Error {}

const tooLate = (timeoutMs: number): Error =>
  new ComputeError(`The detector gave no answer in ${timeoutMs / 1000} s (PRODROME_SCORE_TIMEOUT_MS).`);

/** Live scoring has threads of its own, so that it never waits behind a training. */
const SHARED_THREADS = 4;
const HOME_THREADS = Math.min(4, availableParallelism());
const SHARED_CACHE_BYTES = 384 * 2 ** 20;
/** The home threads hold the live models, and together may fill a quarter of the machine's or container's memory. */
const HOME_CACHE_BYTES = Math.max(
  SHARED_CACHE_BYTES,
  Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 4 / HOME_THREADS),
);

/** Calls that give the same number run in the same thread, one after another, and so find what it has cached. */
export type Pool = 'general' | 'scoring' | number;

export interface RunOptions<Item> {
  readonly pool?: Pool;
  /** Aborting ends the thread, so it stops even a plugin that hangs. */
  readonly signal?: AbortSignal;
  /** Ends the thread when the task has run for so long. The wait for a thread does not count. */
  readonly timeoutMs?: number;
  onProgress?(fraction: number): void;
  onItem?(item: Item): Promise<void>;
}

/** Runs heavy or foreign code off the event loop. */
@Injectable()
export class Compute implements OnApplicationShutdown {
  private readonly logger = new Logger(Compute.name);
  private readonly pools = new Map<Pool, Piscina<ThreadCall, ThreadAnswer>>();
  /** By ticket, what starts the clock of each task that has a timeout and has not begun. */
  private readonly clocks = new Map<number, () => void>();
  private lastTicket = 0;

  constructor(private readonly settings: Settings) {}

  async run<Input, Output, Item>(
    task: Task<Input, Output, Item>,
    input: Input,
    options: RunOptions<Item> = {},
  ): Promise<Output> {
    const { onItem, onProgress, timeoutMs } = options;
    options.signal?.throwIfAborted();
    const stop = new AbortController();
    const { signal } = stop;
    // AbortSignal.any would leave something behind on a long-lived signal, for each of millions of calls.
    const abort = (): void => stop.abort(options.signal?.reason);
    options.signal?.addEventListener('abort', abort);
    const ticket = ++this.lastTicket;
    let timer: NodeJS.Timeout | undefined;
    if (timeoutMs !== undefined)
      this.clocks.set(ticket, () => (timer = setTimeout(() => stop.abort(tooLate(timeoutMs)), timeoutMs)));
    const channel = onItem || onProgress ? new MessageChannel() : undefined;
    let itemInHand: Promise<void> | undefined;
    channel?.port1.on('message', (message: ThreadMessage) => {
      if ('progress' in message) return onProgress?.(message.progress);
      itemInHand = Promise.resolve()
        .then(() => onItem?.(message.item as Item))
        .then(
          () => channel.port1.postMessage('next'),
          (error: unknown) => stop.abort(error),
        );
    });

    let answer: ThreadAnswer;
    try {
      const call = {
        file: task.file,
        input,
        port: channel?.port2,
        ...(timeoutMs !== undefined && { ticket }),
      };
      answer = await this.pool(options.pool ?? 'general').run(call, {
        signal,
        transferList: channel ? [channel.port2] : [],
      });
    } catch (error) {
      signal.throwIfAborted();
      throw new ComputeError(`The computation ended early: ${(error as Error).message}`);
    } finally {
      this.clocks.delete(ticket);
      clearTimeout(timer);
      options.signal?.removeEventListener('abort', abort);
      channel?.port1.close();
      // The caller may roll back next, and an item must not be written after that.
      await itemInHand;
    }
    if ('output' in answer) return answer.output as Output;
    throw answer.isInput ? new InputError(answer.error) : new ComputeError(answer.error);
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([...this.pools.values()].map((pool) => pool.destroy()));
  }

  private pool(wanted: Pool): Piscina<ThreadCall, ThreadAnswer> {
    const name = typeof wanted === 'number' ? wanted % HOME_THREADS : wanted;
    const known = this.pools.get(name);
    if (known) return known;
    const pool = new Piscina<ThreadCall, ThreadAnswer>({
      filename: new URL('thread.js', import.meta.url).href,
      minThreads: 1,
      maxThreads: typeof name === 'number' ? 1 : SHARED_THREADS,
      idleTimeout: 120_000,
      atomics: 'disabled',
      // Heavy work yields the processor to the API and to live scoring.
      niceIncrement: name === 'general' ? 5 : 0,
      // Reading a file makes short-lived text, for which V8 would otherwise let this grow several times as large.
      resourceLimits: name === 'general' ? { maxYoungGenerationSizeMb: 24 } : undefined,
      workerData: {
        plugins: this.settings.plugins,
        cacheBytes: typeof name === 'number' ? HOME_CACHE_BYTES : SHARED_CACHE_BYTES,
      } satisfies ThreadSettings,
      // Scoring is many small tasks side by side, which gain nothing from threads of their own.
      env: { ...process.env, ...(name !== 'general' && { PRODROME_THREADS: '1' }) } as Record<string, string>,
    });
    pool.on('error', (error) => this.logger.error(error));
    pool.on('message', (ticket: number) => this.clocks.get(ticket)?.());
    this.pools.set(name, pool);
    return pool;
  }
}

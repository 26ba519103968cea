import { Injectable, Logger, type OnApplicationShutdown } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { Settings } from '../settings/settings.ts';
import type { Task } from './task.ts';
import type { ThreadAnswer, ThreadCall, ThreadMessage } from './thread.ts';

/** A task threw, or its thread ended. The message is for the user: trying again would fail in the same way. */
export class ComputeError extends Error {}

/** Live scoring has threads of its own, so that it never waits behind a training. */
const SHARED_THREADS = 4;
const HOME_THREADS = Math.min(4, availableParallelism());

/** Calls that give the same number run in the same thread, one after another, and so find what it has cached. */
export type Pool = 'general' | 'scoring' | number;

export interface RunOptions<Item> {
  readonly pool?: Pool;
  /** Aborting ends the thread, so it stops even a plugin that hangs. */
  readonly signal?: AbortSignal;
  onProgress?(fraction: number): void;
  onItem?(item: Item): Promise<void>;
}

/** Runs heavy or foreign code off the event loop. */
@Injectable()
export class Compute implements OnApplicationShutdown {
  private readonly logger = new Logger(Compute.name);
  private readonly pools = new Map<Pool, Piscina<ThreadCall, ThreadAnswer>>();

  constructor(private readonly settings: Settings) {}

  async run<Input, Output, Item>(
    task: Task<Input, Output, Item>,
    input: Input,
    options: RunOptions<Item> = {},
  ): Promise<Output> {
    const { onItem, onProgress } = options;
    const itemFailed = new AbortController();
    const signal = AbortSignal.any([itemFailed.signal, ...(options.signal ? [options.signal] : [])]);
    const channel = onItem || onProgress ? new MessageChannel() : undefined;
    let itemInHand: Promise<void> | undefined;
    channel?.port1.on('message', (message: ThreadMessage) => {
      if ('progress' in message) return onProgress?.(message.progress);
      itemInHand = Promise.resolve()
        .then(() => onItem?.(message.item as Item))
        .then(
          () => channel.port1.postMessage('next'),
          (error: unknown) => itemFailed.abort(error),
        );
    });

    let answer: ThreadAnswer;
    try {
      const call = { file: task.file, input, port: channel?.port2 };
      answer = await this.pool(options.pool ?? 'general').run(call, {
        signal,
        transferList: channel ? [channel.port2] : [],
      });
    } catch (error) {
      signal.throwIfAborted();
      throw new ComputeError(`The computation ended early: ${(error as Error).message}`);
    } finally {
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
      workerData: { plugins: this.settings.plugins },
      // Scoring is many small tasks side by side, which gain nothing from threads of their own.
      env: { ...process.env, ...(name !== 'general' && { PRODROME_THREADS: '1' }) } as Record<string, string>,
    });
    pool.on('error', (error) => this.logger.error(error));
    this.pools.set(name, pool);
    return pool;
  }
}

// The entry point of every compute thread.
import type { DetectorRegistry } from '@prodrome/detectors';
import { isInputError } from '@prodrome/sdk';
import { once } from 'node:events';
import { enableCompileCache } from 'node:module';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { workerData } from 'piscina';
import type { Task } from './task.ts';

export interface ThreadCall {
  readonly file: string;
  readonly input: unknown;
  readonly port?: MessagePort;
  /** Sent back as the task begins. */
  readonly ticket?: number;
}
export interface ThreadSettings {
  readonly plugins: readonly string[];
  readonly cacheBytes: number;
}
export type ThreadMessage = { progress: number } | { item: unknown };
/** Copying an error between threads drops its name, so failures travel as data. */
export type ThreadAnswer = { output: unknown } | { error: string; isInput: boolean };

const PROGRESS_STEP = 0.005;

// Each thread must ask for itself.
enableCompileCache();

const { plugins, cacheBytes } = workerData as ThreadSettings;
let registry: Promise<DetectorRegistry> | undefined;

function detectors(): Promise<DetectorRegistry> {
  return (registry ??= import('@prodrome/detectors').then(({ loadDetectors }) => loadDetectors(plugins)));
}

export default async function call({ file, input, port, ticket }: ThreadCall): Promise<ThreadAnswer> {
  let reported = 0;
  function progress(fraction: number): void {
    if (fraction - reported >= PROGRESS_STEP)
      port?.postMessage({ progress: (reported = fraction) } satisfies ThreadMessage);
  }
  async function emit(item: unknown): Promise<void> {
    if (!port) return;
    port.postMessage({ item } satisfies ThreadMessage);
    await once(port, 'message');
  }
  try {
    const { default: task } = (await import(file)) as { default: Task<unknown, unknown, unknown> };
    if (ticket !== undefined) parentPort?.postMessage(ticket);
    return { output: await task.run(input, { detectors, progress, emit, cacheBytes }) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error), isInput: isInputError(error) };
  }
}

import { InputError } from '@prodrome/sdk';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { STANDARD_OUTPUT, discardDrafts, planDestinations, publish } from '../output/destination.ts';
import { formatDuration } from '../text/format.ts';
import type { TaskMessage, TaskOrder } from './messages.ts';
import { progressDisplay } from './progress.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** The longest that `setTimeout` can wait. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface RunFlags {
  readonly timeout?: number;
  readonly quiet?: boolean;
}

export interface TaskFiles {
  readonly inputs: readonly string[];
  /** By the flag that names each. */
  readonly outputs: Readonly<Record<string, string | undefined>>;
}

const moduleUrl = (path: string): URL => new URL(path + extname(import.meta.url), import.meta.url);

function outcomeOf(worker: Worker, { timeout, quiet }: RunFlags): Promise<string> {
  const display = quiet ? undefined : progressDisplay(process.stderr);
  let step = 'Starting';
  let timer: NodeJS.Timeout | undefined;
  return new Promise<string>((resolve, reject) => {
    const fail = (cause: string): void => reject(new InputError(`${step}: ${cause} Nothing was written.`));
    if (timeout) {
      const cause = `stopped by --timeout after ${formatDuration(timeout)}.`;
      timer = setTimeout(fail, Math.min(timeout, LONGEST_TIMER_MS), cause);
    }
    worker.on('message', (message: TaskMessage) => {
      if (message.type === 'done') resolve(message.text);
      else if (message.type === 'refused') reject(new InputError(message.message));
      else if (message.type === 'progress') display?.show((step = message.step), message.fraction);
    });
    worker.on('error', (error: NodeJS.ErrnoException) => {
      if (error?.code !== 'ERR_WORKER_OUT_OF_MEMORY') reject(error);
      else fail('ran out of memory. Use fewer rows or tags, or a longer --interval.');
    });
    worker.on('exit', () => fail('the work ended early, as when a plugin exits or waits for ever.'));
  }).finally(() => {
    clearTimeout(timer);
    display?.clear();
  });
}

/**
 * Runs a file of tasks/ in a thread, so that even a plugin in an endless loop can be stopped and cleared up after.
 * Its files appear only if it succeeds.
 */
export async function runTask(name: string, flags: RunFlags, { inputs, outputs }: TaskFiles): Promise<void> {
  const destinations = planDestinations(outputs, inputs);
  const order: TaskOrder = { module: moduleUrl(`../tasks/${name}`).href, flags, destinations };
  const worker = new Worker(moduleUrl('./thread'), { workerData: order, stdout: true });
  // A reader such as `head` may close the pipe, which is no reason to lose the work.
  process.stderr.on('error', () => undefined);
  // What a plugin prints must not get into the results.
  worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));

  const interrupt = (signal: NodeJS.Signals): void => {
    void worker.terminate();
    discardDrafts(destinations);
    process.stderr.write('\nStopped.\n');
    // Only now, since one Ctrl-C can arrive twice: from the terminal, and from a launcher that passes it on.
    process.off(signal, interrupt);
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const text = await outcomeOf(worker, flags);
    for (const destination of destinations) await publish(destination);
    const isPiped = destinations.some(({ path }) => path === STANDARD_OUTPUT);
    (isPiped ? console.error : console.log)(text);
  } finally {
    await worker.terminate();
    discardDrafts(destinations);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

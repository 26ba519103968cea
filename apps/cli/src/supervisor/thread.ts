import { isInputError } from '@prodrome/sdk';
import { enableCompileCache } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import type { Task, TaskContext, TaskMessage, TaskOrder } from './messages.ts';

const REPORT_EVERY_MS = 100;

// Each thread must ask for itself.
enableCompileCache();

const { module, flags, destinations } = workerData as TaskOrder;
const post = (message: TaskMessage): void => parentPort?.postMessage(message);

const context: TaskContext = {
  step(step) {
    let reportedAt = performance.now();
    post({ type: 'progress', step, fraction: 0 });
    return (fraction) => {
      if (performance.now() - reportedAt < REPORT_EVERY_MS) return;
      reportedAt = performance.now();
      post({ type: 'progress', step, fraction: Math.min(1, Math.max(0, fraction || 0)) });
    };
  },
  destination: (flag) => destinations.find((each) => each.flag === flag),
};

function explain(error: unknown): string {
  if (isInputError(error)) return error.message;
  if (!(error instanceof Error) || error.name !== 'DetectorError') throw error;
  // The plugin's author needs the place; the engine's part of the stack is only noise.
  const place = error.cause instanceof Error && /\n\s+at .*/.exec(error.cause.stack ?? '');
  return error.message + (place ? place[0] : '');
}

try {
  const { default: task } = (await import(module)) as { default: Task<unknown> };
  post({ type: 'done', text: await task(flags, context) });
} catch (error) {
  post({ type: 'refused', message: explain(error) });
}

import type { DetectorRegistry } from '@prodrome/detectors';

export interface TaskContext<Item> {
  /** The built-in detectors and the plugins, as loaded in this thread. */
  detectors(): Promise<DetectorRegistry>;
  /** How much a task may keep in this thread between calls. */
  readonly cacheBytes: number;
  progress(fraction: number): void;
  /** Hands an item to the caller's `onItem`, and waits until it has been dealt with. */
  emit(item: Item): Promise<void>;
}

/** A function that runs in a worker thread. Its input, output and items are copied, so they are plain data. */
export interface Task<Input, Output, Item = never> {
  readonly file: string;
  run(input: Input, context: TaskContext<Item>): Output | Promise<Output>;
}

/** Use as the default export of a `*.task.ts` file, which should import nothing of Nest's. */
export function defineTask<Input, Output, Item = never>(
  file: string,
  run: Task<Input, Output, Item>['run'],
): Task<Input, Output, Item> {
  return { file, run };
}

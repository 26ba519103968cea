import type { Destination } from '../output/destination.ts';

/** What a task may use of the command that started it. */
export interface TaskContext {
  /** Names the step now begun, and returns the function that takes its share done. */
  step(name: string): (fraction: number) => void;
  /** The file that a flag such as `--out` named, if it was given. */
  destination(flag: string): Destination | undefined;
}

/** The default export of a file in tasks/. It returns the text to print. */
export type Task<Flags> = (flags: Flags, context: TaskContext) => Promise<string>;

export interface TaskOrder {
  readonly module: string;
  readonly flags: unknown;
  readonly destinations: readonly Destination[];
}

export type TaskMessage =
  | { readonly type: 'progress'; readonly step: string; readonly fraction: number }
  | { readonly type: 'done'; readonly text: string }
  | { readonly type: 'refused'; readonly message: string };

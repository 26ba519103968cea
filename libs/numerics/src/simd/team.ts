import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import {
  createControl,
  DISMISSED,
  FAILED,
  KERNEL,
  MAX_THREADS,
  ON_DUTY,
  runChunks,
  UNCLAIMED,
  UNFINISHED,
} from './control.ts';
import {
  instantiate,
  KERNEL_NAMES,
  kernelModule,
  RUNS_FROM_SOURCE,
  type KernelName,
  type Kernels,
  type SharedMemory,
} from './kernels.ts';
import type { WorkerData } from './worker.ts';

const MOST_DEFAULT_THREADS = 8;
/** In multiplications. Less work than this is over before a sleeping thread wakes. */
const WORK_WORTH_SHARING = 2e6;
/** Threads cost some 30 ms to start, so they are started only after about that much work. */
const WORK_WORTH_STARTING = 3e8;

let chosenCount: number | undefined;

function checkedCount(count: number, name: string): number {
  if (Number.isInteger(count) && count >= 1 && count <= MAX_THREADS) return count;
  throw new RangeError(`${name} must be a whole number from 1 to ${MAX_THREADS}.`);
}

/** Threads that share a computation, the caller's included: PRODROME_THREADS, or one a core up to eight. */
export function threadCount(): number {
  return (chosenCount ??= process.env.PRODROME_THREADS
    ? checkedCount(Number(process.env.PRODROME_THREADS), 'PRODROME_THREADS')
    : Math.min(availableParallelism(), MOST_DEFAULT_THREADS));
}

/** Sets the count for calls made from this thread. Results never depend on it. */
export function setThreadCount(count: number): void {
  chosenCount = checkedCount(count, 'The number of threads');
}

export interface Job {
  readonly kernel: KernelName;
  readonly args: readonly number[];
  readonly chunks: number;
  /** Roughly, the multiplications in all chunks together. */
  readonly work: number;
}

/**
 * Runs kernels on one memory, synchronously. The caller works too and waits only for chunks that a worker has
 * claimed, so a worker that is slow to start, or never starts, costs nothing.
 */
export class Team {
  readonly #memory: SharedMemory;
  readonly #kernels: Kernels;
  #control = createControl();
  #size = threadCount();
  #workSinceStart = 0;

  constructor(memory: SharedMemory) {
    this.#memory = memory;
    this.#kernels = instantiate(kernelModule(), memory);
  }

  run({ kernel, args, chunks, work }: Job): void {
    if (chunks < 2 || work < WORK_WORTH_SHARING || threadCount() === 1) {
      for (let chunk = 0; chunk < chunks; chunk++) this.#kernels[kernel](chunk, 0, ...args);
      return;
    }
    this.#muster(work);
    const { flags } = this.#control;
    this.#control.args.set(args);
    flags[KERNEL] = KERNEL_NAMES.indexOf(kernel);
    Atomics.store(flags, UNFINISHED, chunks);
    Atomics.store(flags, UNCLAIMED, chunks);
    Atomics.notify(flags, UNCLAIMED);
    runChunks(this.#control, this.#kernels, 0);
    for (let left; (left = Atomics.load(flags, UNFINISHED)) > 0;) Atomics.wait(flags, UNFINISHED, left);
    if (Atomics.exchange(flags, FAILED, 0)) throw new Error(`The ${kernel} kernel failed.`);
  }

  #muster(work: number): void {
    if (this.#size !== threadCount()) {
      Atomics.store(this.#control.flags, DISMISSED, 1);
      Atomics.notify(this.#control.flags, UNCLAIMED);
      this.#control = createControl();
      this.#size = threadCount();
    }
    this.#workSinceStart += work;
    if (this.#workSinceStart < WORK_WORTH_STARTING) return;
    this.#workSinceStart = 0;
    for (let thread = 1; thread < this.#size; thread++) {
      if (Atomics.exchange(this.#control.flags, ON_DUTY + thread, 1) === 0) this.#start(thread);
    }
  }

  #start(thread: number): void {
    const workerData: WorkerData = {
      control: this.#control,
      module: kernelModule(),
      memory: this.#memory,
      thread,
    };
    const file = new URL(RUNS_FROM_SOURCE ? 'worker.ts' : 'worker.js', import.meta.url);
    new Worker(file, { workerData, execArgv: [] })
      .on('error', (error) => process.emitWarning(`Computing on fewer threads: ${String(error)}`))
      .unref();
  }
}

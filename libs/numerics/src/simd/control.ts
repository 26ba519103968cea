// The block of shared memory through which the calling thread hands out chunks of one kernel's work.
import { KERNEL_NAMES, type Kernels } from './kernels.ts';

export const MAX_THREADS = 64;
const MAX_ARGUMENTS = 32;

/** Slots of `Control.flags`. */
export const UNCLAIMED = 0;
export const UNFINISHED = 1;
export const FAILED = 2;
export const KERNEL = 3;
export const DISMISSED = 4;
/** One slot a thread from here on: 1 while it is on duty. */
export const ON_DUTY = 5;

export interface Control {
  readonly flags: Int32Array;
  readonly args: Float64Array;
}

export function createControl(): Control {
  return {
    flags: new Int32Array(new SharedArrayBuffer(4 * (ON_DUTY + MAX_THREADS))),
    args: new Float64Array(new SharedArrayBuffer(8 * MAX_ARGUMENTS)),
  };
}

/** Runs chunks until none is left to claim. The job cannot change while a claimed chunk is unfinished. */
export function runChunks({ flags, args }: Control, kernels: Kernels, thread: number): void {
  for (let left = Atomics.load(flags, UNCLAIMED); left > 0; left = Atomics.load(flags, UNCLAIMED)) {
    if (Atomics.compareExchange(flags, UNCLAIMED, left, left - 1) !== left) continue;
    try {
      kernels[KERNEL_NAMES[flags[KERNEL]]](left - 1, thread, ...args);
    } catch {
      Atomics.store(flags, FAILED, 1);
    }
    if (Atomics.sub(flags, UNFINISHED, 1) === 1) Atomics.notify(flags, UNFINISHED);
  }
}

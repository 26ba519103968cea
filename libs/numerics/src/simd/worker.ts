import { workerData } from 'node:worker_threads';
import { DISMISSED, ON_DUTY, runChunks, UNCLAIMED, type Control } from './control.ts';
import { instantiate, type KernelModule, type SharedMemory } from './kernels.ts';

export interface WorkerData {
  readonly control: Control;
  readonly module: KernelModule;
  readonly memory: SharedMemory;
  readonly thread: number;
}

const IDLE_MS = 10_000;

const { control, module, memory, thread } = workerData as WorkerData;
const kernels = instantiate(module, memory);

while (Atomics.wait(control.flags, UNCLAIMED, 0, IDLE_MS) !== 'timed-out' && !control.flags[DISMISSED]) {
  runChunks(control, kernels, thread);
}
Atomics.store(control.flags, ON_DUTY + thread, 0);

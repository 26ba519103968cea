import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The exports of assembly/index.ts. */
export const KERNEL_NAMES = [
  'columnProducts',
  'distanceTable',
  'encodeByteRows',
  'encodeRows',
  'gatherSums',
  'kernelAverages',
  'mahalanobis',
  'multiply',
  'projectRows',
  'search',
] as const;

export type KernelName = (typeof KERNEL_NAMES)[number];
export type Kernels = Record<KernelName, (chunk: number, thread: number, ...args: number[]) => void>;

export type KernelModule = object;

export interface SharedMemory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

// TypeScript declares WebAssembly only along with the browser's types.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => KernelModule;
  Instance: new (module: KernelModule, imports: object) => { exports: Kernels };
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => SharedMemory;
};

export const PAGE_BYTES = 2 ** 16;
export const MAX_PAGES = 2 ** 16;

export const RUNS_FROM_SOURCE = import.meta.url.endsWith('.ts');

let compiled: KernelModule | undefined;

export function kernelModule(): KernelModule {
  if (!compiled && RUNS_FROM_SOURCE) {
    const script = fileURLToPath(new URL('../../scripts/build-kernels.ts', import.meta.url));
    execFileSync(process.execPath, [script, '--if-stale']);
  }
  return (compiled ??= new WebAssembly.Module(
    readFileSync(new URL('../../dist/kernels.wasm', import.meta.url)),
  ));
}

export function createMemory(): SharedMemory {
  return new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
}

export function instantiate(module: KernelModule, memory: SharedMemory): Kernels {
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}

import { createMemory, MAX_PAGES, PAGE_BYTES } from './kernels.ts';
import { Team, type Job } from './team.ts';

const { ceil, max } = Math;

/** A cache line, so that two threads' blocks never share one. */
const ALIGNMENT = 64;
/** Prepared tables beyond this are dropped, the least recently used first. */
const CACHE_BYTES = 256 * 2 ** 20;
/** As many as one detector uses in turn stay, whatever their size. */
const ALWAYS_KEPT = 3;
/** WebAssembly memory cannot shrink, so an arena that has been idle this long is given up whole. */
const IDLE_MS = 10 * 60_000;

export const roundUp = (value: number, multiple: number): number => ceil(value / multiple) * multiple;

/** Gives the address of a block of bytes, which may hold anything. */
export type Allocate = (bytes: number) => number;

interface Block {
  readonly start: number;
  readonly end: number;
}

interface Entry {
  readonly blocks: Block[];
  readonly width: number;
  value?: unknown;
}

const sizeOf = (blocks: readonly Block[]): number =>
  blocks.reduce((sum, { start, end }) => sum + end - start, 0);

/** The memory that kernels work in: scratch space for a call, and a cache of tables prepared from plain data. */
export class Arena {
  readonly #memory = createMemory();
  readonly #team = new Team(this.#memory);
  #buffer = this.#memory.buffer;
  /** In order of address. Address 0 is kept to mean "none". */
  readonly #gaps: Block[] = [{ start: ALIGNMENT, end: MAX_PAGES * PAGE_BYTES - ALIGNMENT }];
  readonly #entries = new WeakMap<object, Map<unknown, Entry>>();
  /** Entries that hold memory and are not in use, the least recently used first. */
  readonly #idle = new Set<Entry>();
  /** Those among them that were used only once. Most never are again, so few are kept. */
  readonly #usedOnce = new Set<Entry>();
  #cachedBytes = 0;

  run(job: Job): void {
    this.#team.run(job);
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.#buffer, address, length);
  }

  singles(address: number, length: number): Float32Array {
    return new Float32Array(this.#buffer, address, length);
  }

  integers(address: number, length: number): Int32Array {
    return new Int32Array(this.#buffer, address, length);
  }

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.#buffer, address, length);
  }

  /** Lends blocks for the length of `use`. */
  withScratch<Result>(use: (allocate: Allocate) => Result): Result {
    const blocks: Block[] = [];
    try {
      return use((bytes) => this.#allocate(bytes, blocks));
    } finally {
      this.#free(blocks);
    }
  }

  /** Lends what `prepare` makes of a table, made anew only if the cache has lost it. */
  withPrepared<Table extends object, Prepared, Result>(
    table: Table,
    width: number,
    prepare: (arena: Arena, allocate: Allocate, table: Table, width: number) => Prepared,
    use: (prepared: Prepared) => Result,
  ): Result {
    const kinds = this.#entries.get(table) ?? new Map<unknown, Entry>();
    let entry = kinds.get(prepare);
    const isNew = !entry;
    if (entry) this.#usedOnce.delete(entry);
    if (entry?.width !== width || !this.#idle.delete(entry)) {
      const blocks: Block[] = [];
      try {
        entry = {
          blocks,
          width,
          value: prepare(this, (bytes) => this.#allocate(bytes, blocks), table, width),
        };
      } catch (error) {
        this.#free(blocks);
        throw error;
      }
      this.#cachedBytes += sizeOf(blocks);
      this.#entries.set(table, kinds.set(prepare, entry));
    }
    try {
      return use(entry.value as Prepared);
    } finally {
      this.#idle.add(entry);
      if (isNew && this.#usedOnce.add(entry).size > ALWAYS_KEPT) this.#evictOldest(this.#usedOnce);
      while (this.#cachedBytes > CACHE_BYTES && this.#idle.size > ALWAYS_KEPT) this.#evictOldest(this.#idle);
    }
  }

  #evictOldest([oldest]: Set<Entry>): void {
    this.#usedOnce.delete(oldest);
    this.#idle.delete(oldest);
    this.#cachedBytes -= sizeOf(oldest.blocks);
    this.#free(oldest.blocks);
  }

  #allocate(bytes: number, owner: Block[]): number {
    const size = roundUp(max(bytes, 1), ALIGNMENT);
    let index: number;
    while ((index = this.#gaps.findIndex(({ start, end }) => end - start >= size)) < 0) {
      if (this.#idle.size === 0)
        throw new RangeError('The computation needs more than 4 GB. Use fewer rows or tags.');
      this.#evictOldest(this.#idle);
    }
    const { start, end } = this.#gaps[index];
    if (start + size > this.#buffer.byteLength) {
      this.#memory.grow(ceil((start + size - this.#buffer.byteLength) / PAGE_BYTES));
      this.#buffer = this.#memory.buffer;
    }
    if (start + size === end) this.#gaps.splice(index, 1);
    else this.#gaps[index] = { start: start + size, end };
    owner.push({ start, end: start + size });
    return start;
  }

  #free(blocks: readonly Block[]): void {
    for (let { start, end } of blocks) {
      let index = this.#gaps.findLastIndex((gap) => gap.start < start) + 1;
      if (this.#gaps[index]?.start === end) end = this.#gaps.splice(index, 1)[0].end;
      if (index > 0 && this.#gaps[index - 1].end === start) start = this.#gaps.splice(--index, 1)[0].start;
      this.#gaps.splice(index, 0, { start, end });
    }
  }
}

let current: { arena: Arena; release: NodeJS.Timeout } | undefined;

/** This thread's arena. */
export function currentArena(): Arena {
  current ??= { arena: new Arena(), release: setTimeout(() => (current = undefined), IDLE_MS).unref() };
  current.release.refresh();
  return current.arena;
}

import type { Rows } from './rows.ts';

/** Rows that a detector compares new rows with: MSET's memory matrix, or a neighbour method's reference rows. */
export interface MemoryRows {
  /** How many rows there are. */
  readonly count: number;
  /** Row-major and z-scored, with the training rows' tags. */
  readonly values: Float64Array;
  /** When each row was measured, so that a later verdict on that time can be traced to it. */
  readonly times: Float64Array;
}

/** A detector's memory as it stands. */
export interface MemoryView extends MemoryRows {
  /** The most rows that the memory may hold. Past it, each added row displaces one. None means no bound. */
  readonly capacity?: number;
}

/** Rows to add to a memory and to drop from it: any subset of a proposal. */
export interface MemoryChange {
  /** The rows that were accepted. */
  readonly add: MemoryRows;
  /** The positions in the view of the rows that go. */
  readonly drop: readonly number[];
  /** For the added rows, what `extras` gave. Present whenever the detector has `extras`. */
  readonly extras?: Float64Array;
}

/** What the engine gives a detector that chooses rows to learn. */
export interface ProposalContext {
  /** Marks with 1 each recent row that must not be learned, such as one in an open incident. */
  readonly barred: Uint8Array;
  /** The model's limit on the smoothed statistic. */
  readonly limit: number;
  /** Tags such as load and ambient, which explain others and are never blamed. */
  readonly contextTags: readonly string[];
  /** The most rows that may be proposed. */
  readonly maxRows: number;
  /** Tells the reviewer something about the batch, such as why it is empty. */
  notice(text: string): void;
}

/** A recent row that a detector proposes to learn. */
export interface MemoryCandidate {
  /** Position in the recent rows. */
  readonly row: number;
  /** Why it was chosen, for the reviewer. */
  readonly reason: string;
  /** The memory row that goes if this one is accepted. No two candidates name the same. */
  readonly replaces?: {
    /** Its position in the view. */
    readonly row: number;
    /** Why it can go, for the reviewer. */
    readonly reason: string;
  };
  /** The policy's own figures for the row, by the name to show. */
  readonly measures?: Readonly<Record<string, number>>;
}

/** Lets a detector learn new healthy rows without training again. */
export interface MemoryUpdates<Fitted> {
  /** The rows that the fitted data holds as its memory. */
  view(fitted: Fitted): MemoryView;
  /** New fitted data whose memory is the old one less `drop`, then `add`. Leaves `fitted` as it was. */
  apply(fitted: Fitted, change: MemoryChange): Fitted;
  /** The same count of finite numbers for each recent row, to keep with it if it is learned, such as its past. */
  extras?(fitted: Fitted, recent: Rows): Float64Array;
  /** The method's own choice among recent rows. Undefined leaves it to the engine's guarded policy. */
  propose?(fitted: Fitted, recent: Rows, context: ProposalContext): MemoryCandidate[] | undefined;
}

/** The memory after a change: the kept rows in their order, then the added ones. */
export function changeMemory(memory: MemoryRows, change: MemoryChange): MemoryRows {
  const { add, drop } = change;
  const width = (memory.values.length + add.values.length) / (memory.count + add.count);
  const dropped = new Set(drop);
  const kept = Array.from({ length: memory.count }, (_, row) => row).filter((row) => !dropped.has(row));
  const count = kept.length + add.count;
  const values = new Float64Array(count * width);
  const times = new Float64Array(count);
  kept.forEach((row, position) => {
    values.set(memory.values.subarray(row * width, (row + 1) * width), position * width);
    times[position] = memory.times[row];
  });
  values.set(add.values, kept.length * width);
  times.set(add.times, kept.length);
  return { count, values, times };
}

/** A data quality index as sign and logarithm, since its product overflows with many tags. */
export interface Dqi {
  /** 0 when the row equals the mean in some tag. */
  readonly sign: -1 | 0 | 1;
  /** The base-10 logarithm of its size; 0 when the sign is 0. */
  readonly log10: number;
}

/** Guo et al.'s index of how much a row adds to a memory with this mean: Π(x - m) / Σ(x - m)². */
export function dataQualityIndex(row: ArrayLike<number>, mean: ArrayLike<number>): Dqi {
  let negative = false;
  let logProduct = 0;
  let squares = 0;
  for (let tag = 0; tag < mean.length; tag++) {
    const offset = row[tag] - mean[tag];
    if (offset === 0) return { sign: 0, log10: 0 };
    if (offset < 0) negative = !negative;
    logProduct += Math.log10(Math.abs(offset));
    squares += offset * offset;
  }
  return { sign: negative ? -1 : 1, log10: logProduct - Math.log10(squares) };
}

import { currentArena, roundUp } from '../simd/arena.ts';
import { AXES, CLOSE_CALLS, GROUP_QUERIES, PROBE_BYTES, QUERY_BYTES } from '../simd/layout.ts';
import { forEachBatch, referenceCount, rowCount, strideOf, type SearchOptions } from '../simd/tables.ts';
import { threadCount } from '../simd/team.ts';
import { buildIndex, codeBytes } from './search-index.ts';

const { ceil, max, min } = Math;

/** Multiplications between two reports of progress, if nothing can be pruned. */
const BATCH_WORK = 4e10;
const BATCH_CELLS = 2 ** 20;
/** The screen is about this many times faster than double precision. */
const SCREEN_GAIN = 8;

export interface Neighbours {
  readonly k: number;
  /** Reference rows, `k` a query, nearest first and the earlier of equals first. -1 where too few are allowed. */
  readonly indices: Int32Array;
  /** Squared distances, laid out alike. Infinity beside a -1. */
  readonly squared: Float64Array;
}

/** Each query's `k` nearest reference rows: exactly those that sorting its `squaredDistances` would give. */
export function nearestNeighbours(
  queries: Float64Array,
  reference: Float64Array,
  width: number,
  k: number,
  options: SearchOptions = {},
): Neighbours {
  if (!Number.isInteger(k) || k < 1) throw new RangeError(`Cannot search for ${k} neighbours.`);
  const rows = referenceCount(reference, width);
  const indices = new Int32Array(rowCount(queries, width) * k);
  const squared = new Float64Array(indices.length);
  // Three probes a query, none longer than the longer of its coarse and fine ones.
  const queryBytes =
    QUERY_BYTES + 3 * (PROBE_BYTES + codeBytes(max(AXES, strideOf(width)))) + 8 * CLOSE_CALLS;
  const scratchBytes = roundUp(8 * AXES + GROUP_QUERIES * queryBytes + 4 * k, 64);
  const size = roundUp(
    max(1, min(BATCH_WORK / reference.length, BATCH_CELLS / (width + k))),
    GROUP_QUERIES * threadCount(),
  );
  const arena = currentArena();
  arena.withPrepared(reference, width, buildIndex, (index) =>
    forEachBatch(arena, queries, width, size, options, (batch) => {
      const { start, count, allocate } = batch;
      const distances = allocate(8 * count * k);
      const found = allocate(4 * count * k);
      const scratch = allocate(scratchBytes * threadCount());
      arena.run({
        kernel: 'search',
        args: [batch.queries, count, batch.barred, k, distances, found, scratch, scratchBytes, ...index.args],
        chunks: ceil(count / GROUP_QUERIES),
        work: count * width * (rows / SCREEN_GAIN + min(rows, 4 * k)),
      });
      squared.set(arena.doubles(distances, count * k), start * k);
      indices.set(arena.integers(found, count * k), start * k);
    }),
  );
  return { k, indices, squared };
}

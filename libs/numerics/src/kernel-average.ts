import { currentArena, roundUp, type Allocate, type Arena } from './simd/arena.ts';
import { AVERAGE_QUERIES } from './simd/layout.ts';
import {
  copyRows,
  forEachBatch,
  placeRows,
  referenceCount,
  rowCount,
  strideOf,
  type SearchOptions,
} from './simd/tables.ts';
import { threadCount } from './simd/team.ts';

const { ceil, max, min } = Math;

/** Multiplications between two reports of progress. */
const BATCH_WORK = 1e9;
const MOST_BATCH_QUERIES = 1024;

export interface KernelAverageOptions extends SearchOptions {
  /** One row a bag, with 1 for each reference row that it holds. Cached like a reference. Default: one bag of all. */
  readonly bags?: Uint8Array;
  /** Laid out like the queries: how much each column counts in that query's squared distances. */
  readonly columnWeights?: Float64Array;
}

/** Lays membership out as the kernel reads it: for each row, a byte for every four bags. */
function placeBags(arena: Arena, allocate: Allocate, bags: Uint8Array, rows: number): number {
  const bagCount = bags.length / rows;
  const quartets = ceil(bagCount / 4);
  const address = allocate(rows * quartets);
  const packed = arena.bytes(address, rows * quartets).fill(0);
  for (let bag = 0; bag < bagCount; bag++) {
    for (let row = 0; row < rows; row++) {
      if (bags[bag * rows + row]) packed[row * quartets + (bag >> 2)] |= 1 << (bag & 3);
    }
  }
  return address;
}

function placeOneBag(arena: Arena, allocate: Allocate, _reference: Float64Array, rows: number): number {
  return placeBags(arena, allocate, new Uint8Array(rows).fill(1), rows);
}

/**
 * For each query and then each bandwidth h, the mean of the reference rows weighted by exp(-d² / 2h²), averaged
 * over the bags. Weights are relative to the nearest row, so a far query is safe. NaN where every row is barred.
 */
export function kernelAverages(
  queries: Float64Array,
  reference: Float64Array,
  width: number,
  bandwidths: readonly number[],
  { bags, columnWeights, ...options }: KernelAverageOptions = {},
): Float64Array {
  const rows = referenceCount(reference, width);
  const bagCount = bags ? bags.length / rows : 1;
  if (!Number.isInteger(bagCount)) throw new RangeError('Each bag needs one mark for each reference row.');
  if (columnWeights && columnWeights.length !== queries.length)
    throw new RangeError('Each query needs one weight for each column.');
  const gammas = Float64Array.from(bandwidths, (bandwidth) => 0.5 / bandwidth ** 2);
  if (!gammas.every((gamma) => gamma > 1e-300 && gamma < Infinity))
    throw new RangeError('A bandwidth must be finite and above zero.');

  const averages = new Float64Array(rowCount(queries, width) * gammas.length * width);
  const stride = strideOf(width);
  const workPerQuery = reference.length * (1 + gammas.length);
  const size = roundUp(
    min(MOST_BATCH_QUERIES, max(1, BATCH_WORK / workPerQuery)),
    AVERAGE_QUERIES * threadCount(),
  );
  // A list of distances for each query, two for the kept rows, and a table of 16 sums and a byte for each bag.
  const scratchBytes = roundUp(8 * (rows + 4) * (AVERAGE_QUERIES + 2) + 129 * bagCount, 64);
  const arena = currentArena();

  function averageAll(placed: number, membership: number): void {
    forEachBatch(arena, queries, width, size, options, (batch) => {
      const { start, count, allocate } = batch;
      const weights = columnWeights?.subarray(start * width, (start + count) * width);
      const length = count * gammas.length * stride;
      const out = allocate(8 * length);
      arena.run({
        kernel: 'kernelAverages',
        args: [
          ...[batch.queries, weights ? placeRows(arena, allocate, weights, width) : 0, count, batch.barred],
          ...[placed, rows, stride, membership, bagCount],
          ...[placeRows(arena, allocate, gammas, 1, 1), gammas.length],
          ...[allocate(scratchBytes * threadCount()), scratchBytes, out],
        ],
        chunks: ceil(count / AVERAGE_QUERIES),
        work: count * workPerQuery,
      });
      copyRows(
        arena.doubles(out, length),
        stride,
        averages.subarray(start * gammas.length * width),
        width,
        width,
      );
    });
  }

  arena.withPrepared(reference, width, placeRows, (placed) =>
    bags
      ? arena.withPrepared(bags, rows, placeBags, (membership) => averageAll(placed, membership))
      : arena.withPrepared(reference, rows, placeOneBag, (membership) => averageAll(placed, membership)),
  );
  return averages;
}

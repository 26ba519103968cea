import { AVERAGE_QUERIES } from '../src/simd/layout';
import { distanceBlock, weightedDistanceBlock } from './distance';
import { exponentials } from './exponential';
import { addProduct } from './multiply';

/** Rows that weigh under e^-40 of the nearest are left out. */
const LARGEST_EXPONENT: f64 = 40;
/** A bag this light would feel that cut, so it is weighed again from its own nearest row. About e^-8. */
const LIGHTEST_BAG: f64 = 3e-4;
const TABLE_BYTES = 16 * 8;

let rows: usize;
let rowCount: i32;
let rowBytes: usize;
/** For each row, a byte for every four bags, whose low bits say which of them hold the row. */
let membership: usize;
let quartets: i32;
/** The rows that carry weight, and their weights. */
let kept: usize;
let weights: usize;
/** For each quartet of bags, a number for each of the 16 ways to belong to them. */
let tables: usize;
/** The bags still to be weighed, laid out like a row's membership. */
let waiting: usize;

function isInWaitingBag(row: i32): bool {
  for (let quartet = 0; quartet < quartets; quartet++) {
    if (load<u8>(membership + row * quartets + quartet) & load<u8>(waiting + quartet)) return true;
  }
  return false;
}

function nearestWaiting(distances: usize): f64 {
  let nearest: f64 = Infinity;
  for (let row = 0; row < rowCount; row++) {
    const distance = load<f64>(distances + 8 * row);
    if (distance < nearest && isInWaitingBag(row)) nearest = distance;
  }
  return nearest;
}

/** Lists the rows that carry weight beside one at the `nearest` distance, and returns their number. */
function weighRows(distances: usize, nearest: f64, gamma: f64): i32 {
  const reach = LARGEST_EXPONENT / gamma;
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    const excess = load<f64>(distances + 8 * row) - nearest;
    store<i32>(kept + 4 * count, row);
    store<f64>(weights + 8 * count, excess);
    count += i32(excess >= 0) & i32(excess <= reach);
  }
  exponentials(weights, count, -gamma);
  return count;
}

function tableCell(quartet: i32, row: i32): usize {
  return tables + quartet * TABLE_BYTES + 8 * <usize>load<u8>(membership + row * quartets + quartet);
}

function bagWeight(table: usize, bag: i32): f64 {
  let total: f64 = 0;
  for (let pattern = 1; pattern < 16; pattern++) if (pattern & bag) total += load<f64>(table + 8 * pattern);
  return total;
}

/** The factor that makes a waiting bag's weights sum to one, or zero while it must go on waiting. */
function takeBag(quartet: i32, bag: i32): f64 {
  const bags = load<u8>(waiting + quartet);
  const total = bags & bag ? bagWeight(tables + quartet * TABLE_BYTES, bag) : 0;
  if (total < LIGHTEST_BAG) return 0;
  store<u8>(waiting + quartet, bags & ~bag);
  return 1 / total;
}

/**
 * Turns each weight into the row's share summed over its bags, so that one pass over the rows serves all
 * bags. Returns the number of bags served.
 */
function shareAmongBags(count: i32): i32 {
  for (let at = 0; at < quartets * TABLE_BYTES; at += 8) store<f64>(tables + at, 0);
  for (let slot = 0; slot < count; slot++) {
    const row = load<i32>(kept + 4 * slot);
    const weight = load<f64>(weights + 8 * slot);
    for (let quartet = 0; quartet < quartets; quartet++) {
      const cell = tableCell(quartet, row);
      store<f64>(cell, load<f64>(cell) + weight);
    }
  }
  let served = 0;
  for (let quartet = 0; quartet < quartets; quartet++) {
    const a = takeBag(quartet, 1),
      b = takeBag(quartet, 2),
      c = takeBag(quartet, 4),
      d = takeBag(quartet, 8);
    served += i32(a > 0) + i32(b > 0) + i32(c > 0) + i32(d > 0);
    for (let pattern = 0; pattern < 16; pattern++) {
      const factor =
        (pattern & 1 ? a : 0) + (pattern & 2 ? b : 0) + (pattern & 4 ? c : 0) + (pattern & 8 ? d : 0);
      store<f64>(tables + quartet * TABLE_BYTES + 8 * pattern, factor);
    }
  }
  for (let slot = 0; slot < count; slot++) {
    const row = load<i32>(kept + 4 * slot);
    let factor: f64 = 0;
    for (let quartet = 0; quartet < quartets; quartet++) factor += load<f64>(tableCell(quartet, row));
    store<f64>(weights + 8 * slot, factor * load<f64>(weights + 8 * slot));
  }
  return served;
}

function keptRow(slot: i32): usize {
  return rows + load<i32>(kept + 4 * slot) * rowBytes;
}

function addWeightedRows(count: i32, out: usize): void {
  for (; count & 3; count++) {
    store<i32>(kept + 4 * count, load<i32>(kept));
    store<f64>(weights + 8 * count, 0);
  }
  const length = rowBytes;
  for (let slot = 0; slot < count; slot += 4) {
    const row0 = keptRow(slot),
      row1 = keptRow(slot + 1),
      row2 = keptRow(slot + 2),
      row3 = keptRow(slot + 3);
    const weight0 = v128.load64_splat(weights + 8 * slot);
    const weight1 = v128.load64_splat(weights + 8 * slot, 8);
    const weight2 = v128.load64_splat(weights + 8 * slot, 16);
    const weight3 = v128.load64_splat(weights + 8 * slot, 24);
    for (let at: usize = 0; at < length; at += 16) {
      const first = addProduct(f64x2.mul(weight0, v128.load(row0 + at)), weight1, v128.load(row1 + at));
      const second = addProduct(f64x2.mul(weight2, v128.load(row2 + at)), weight3, v128.load(row3 + at));
      v128.store(out + at, f64x2.add(v128.load(out + at), f64x2.add(first, second)));
    }
  }
}

function average(distances: usize, bagCount: i32, gamma: f64, out: usize): void {
  for (let quartet = 0; quartet < quartets; quartet++) store<u8>(waiting + quartet, 15);
  for (let at: usize = 0; at < rowBytes; at += 8) store<f64>(out + at, 0);
  let served = 0;
  // Each round serves at least the bags that hold its nearest row.
  for (let round = 0; round < bagCount && served < bagCount; round++) {
    const nearest = nearestWaiting(distances);
    if (nearest === Infinity) break;
    const count = weighRows(distances, nearest, gamma);
    served += shareAmongBags(count);
    addWeightedRows(count, out);
  }
  for (let at: usize = 0; at < rowBytes; at += 8) store<f64>(out + at, load<f64>(out + at) / <f64>served);
}

/** Writes, for each query and each gamma, the mean over the bags of the rows' Gaussian-weighted mean. */
export function kernelAverages(
  chunk: i32,
  thread: i32,
  queries: usize,
  columnWeights: usize,
  queryCount: i32,
  barred: usize,
  reference: usize,
  referenceCount: i32,
  stride: i32,
  bags: usize,
  bagCount: i32,
  gammas: usize,
  gammaCount: i32,
  scratch: usize,
  scratchBytes: usize,
  out: usize,
): void {
  rows = reference;
  rowCount = referenceCount;
  rowBytes = <usize>stride * 8;
  membership = bags;
  quartets = (bagCount + 3) >> 2;
  const listBytes = <usize>(rowCount + 4) * 8;
  const distances = scratch + thread * scratchBytes;
  weights = distances + AVERAGE_QUERIES * listBytes;
  kept = weights + listBytes;
  tables = kept + listBytes;
  waiting = tables + quartets * TABLE_BYTES;

  const first = chunk * AVERAGE_QUERIES;
  const end = min(queryCount, first + AVERAGE_QUERIES);
  const offset = first * rowBytes;
  if (columnWeights) {
    weightedDistanceBlock(
      queries + offset,
      columnWeights + offset,
      end - first,
      rows,
      rowCount,
      rowBytes,
      distances,
      listBytes,
    );
  } else distanceBlock(queries + offset, end - first, rows, rowCount, rowBytes, distances, listBytes);
  for (let query = first; query < end; query++) {
    const own = distances + (query - first) * listBytes;
    const barredEnd = min(rowCount, load<i32>(barred + 8 * query, 4));
    for (let row = max(0, load<i32>(barred + 8 * query)); row < barredEnd; row++)
      store<f64>(own + 8 * row, Infinity);
    for (let index = 0; index < gammaCount; index++) {
      average(own, bagCount, load<f64>(gammas + 8 * index), out + (query * gammaCount + index) * rowBytes);
    }
  }
}

// One query's nearest rows so far. Measuring a row in double precision mostly waits for memory, so rows are
// first ranked by their 16-bit codes, and measured only at the end or when too many are too close to call.
import { CLOSE_CALLS } from '../src/simd/layout';
import { ByteProbe } from './byte-screen';
import { squaredDistance } from './distance';
import { fillEmpty, isNearer, replaceWorst } from './heap';
import { Probe } from './screen';

/** A relative allowance for rounding in double precision. */
export const SLACK: f64 = 1e-11;

let rows: usize;
let rowBytes: usize;
let scale: f64;
let k: i32;
/** Room for k row numbers. */
let spare: usize;

export function prepareQueries(
  reference: usize,
  stride: i32,
  codeScale: f64,
  neighbourCount: i32,
  spareRows: usize,
): void {
  rows = reference;
  rowBytes = <usize>stride * 8;
  scale = codeScale;
  k = neighbourCount;
  spare = spareRows;
}

/** Begins with the query's position along the axes, as single-precision numbers in code units. */
@unmanaged
export class Query {
  position0: v128;
  position1: v128;
  position2: v128;
  position3: v128;
  squaredBoxReach: f32;
  home: i32;
  secondHome: i32;
  barredStart: i32;
  barredEnd: i32;
  values: usize;
  /** The heap. While estimating, it holds negated scores in place of distances. */
  distances: usize;
  indices: usize;
  /** Its three probes. Only the first is there when the axes span the rows. */
  coarse: usize;
  rough: usize;
  fine: usize;
  /** Pairs of row and score that missed the heap by less than rounding. */
  closeCalls: usize;
  closeCallCount: i32;
  estimating: bool;
  /** From the centre. */
  norm: f64;
  /** No farther row can be among the nearest. */
  reach: f64;

  isBarred(row: i32): bool {
    return row >= this.barredStart && row < this.barredEnd;
  }

  /** Measures a row in double precision, and keeps it if it is among the nearest so far. */
  measure(row: i32): void {
    const worst = load<f64>(this.distances);
    const worstRow = load<i32>(this.indices);
    // A stopped machine repeats one row thousands of times.
    if (worst === 0 && row > worstRow) return;
    const distance = squaredDistance(this.values, rows + row * rowBytes, rowBytes);
    if (isNearer(distance, row, worst, worstRow))
      replaceWorst(this.distances, this.indices, k, distance, row);
  }

  /** Takes a row with its score against the fine probe. */
  consider(row: i32, score: i32): void {
    if (score <= changetype<Probe>(this.fine).threshold) return;
    if (this.estimating && this.closeCallCount === CLOSE_CALLS) {
      this.dropDecided();
      if (this.closeCallCount > CLOSE_CALLS / 2) this.stopEstimating();
    }
    if (!this.estimating) return this.measure(row);
    const worst = load<f64>(this.distances);
    const worstRow = load<i32>(this.indices);
    if (-(<f64>score) >= worst) return this.addCloseCall(row, score);
    replaceWorst(this.distances, this.indices, k, -(<f64>score), row);
    if (worstRow >= 0) this.addCloseCall(worstRow, <i32>-worst);
  }

  addCloseCall(row: i32, score: i32): void {
    const at = this.closeCalls + 8 * this.closeCallCount++;
    store<i32>(at, row);
    store<i32>(at, score, 4);
  }

  dropDecided(): void {
    this.narrowReach();
    const end = this.closeCalls + 8 * this.closeCallCount;
    this.closeCallCount = 0;
    for (let at = this.closeCalls; at < end; at += 8) {
      const score = load<i32>(at, 4);
      if (score > changetype<Probe>(this.fine).threshold) this.addCloseCall(load<i32>(at), score);
    }
  }

  stopEstimating(): void {
    if (!this.estimating) return;
    this.dropDecided();
    this.estimating = false;
    for (let slot = 0; slot < k; slot++) store<i32>(spare + 4 * slot, load<i32>(this.indices + 4 * slot));
    fillEmpty(this.distances, this.indices, k);
    for (let slot = 0; slot < k; slot++) {
      const row = load<i32>(spare + 4 * slot);
      if (row >= 0) this.measure(row);
    }
    for (let call = 0; call < this.closeCallCount; call++)
      this.measure(load<i32>(this.closeCalls + 8 * call));
  }

  /** Tightens every screen to the worst row in the heap. */
  narrowReach(): void {
    const top = load<f64>(this.distances);
    const worst = this.estimating ? changetype<Probe>(this.fine).farthestAt(-top) / scale : sqrt(top);
    const reach = worst + SLACK * (worst + this.norm);
    if (!(reach < this.reach)) return;
    this.reach = reach;
    const boxReach = reach * scale * 1.00001 + 0.1;
    this.squaredBoxReach = <f32>(boxReach * boxReach);
    changetype<Probe>(this.coarse).narrow(reach * scale);
    if (!this.fine) return;
    changetype<Probe>(this.fine).narrow(reach * scale);
    changetype<ByteProbe>(this.rough).narrow(reach);
  }
}

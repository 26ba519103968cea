import {
  AXES,
  GROUP_QUERIES,
  LEAF_FLOATS,
  LEAF_ROWS,
  PANEL_ROWS,
  PROBE_BYTES,
  QUERY_BYTES,
} from '../src/simd/layout';
import { squaredDistanceToLeaf, squaredDistanceToMean } from './box';
import { squaredDistance } from './distance';
import { fillEmpty, isNearer, replaceWorst, sortNearestFirst } from './heap';
import { project, stepsFor } from './prepare';
import { hits, nextHit, Probe } from './screen';

const LEAF_PANELS = LEAF_ROWS / PANEL_ROWS;
/** With fewer survivors of the coarse screen in a tile, settling them costs less than the fine screen. */
const FINE_SCREEN_FROM: u32 = 3;
/** After this many leaves in a row where the coarse screen stopped nothing, it rests for a while. */
const FUTILE_SCANS = 8;
const RESTING_SCANS = 64;
/** A prime larger than any count of leaves, so that its multiples visit each leaf once, in scattered order. */
const SCATTER: u64 = 2654435761;
/** A relative allowance for rounding in double precision. */
const SLACK: f64 = 1e-11;

/** One query's state. It begins with its position along the axes, as single-precision numbers in code units. */
@unmanaged
class Query {
  position0: v128;
  position1: v128;
  position2: v128;
  position3: v128;
  /** From the centre. */
  norm: f64;
  /** No farther row can be among the nearest. */
  reach: f64;
  squaredBoxReach: f32;
  values: usize;
  distances: usize;
  indices: usize;
  barredStart: i32;
  barredEnd: i32;
  home: i32;
  secondHome: i32;
  coarse: usize;
  fine: usize;
}

let rows: usize;
let rowBytes: usize;
let order: usize;
let panelCount: i32;
let coarsePanels: usize;
let coarseSteps: i32;
/** Zero where the axes already span the rows. */
let finePanels: usize;
let fineSteps: i32;
let scale: f64;
let k: i32;
let futileScans: i32;

/** Measures a row in double precision, and keeps it if it is among the nearest so far. */
function settle(query: Query, row: i32): void {
  if (row < 0 || (row >= query.barredStart && row < query.barredEnd)) return;
  const worst = load<f64>(query.distances);
  const worstRow = load<i32>(query.indices);
  // A stopped machine repeats one row thousands of times.
  if (worst === 0 && row > worstRow) return;
  const distance = squaredDistance(query.values, rows + row * rowBytes, rowBytes);
  if (!isNearer(distance, row, worst, worstRow)) return;
  replaceWorst(query.distances, query.indices, k, distance, row);
}

function narrowReach(query: Query): void {
  const worst = sqrt(load<f64>(query.distances));
  const reach = worst + SLACK * (worst + query.norm);
  if (!(reach < query.reach)) return;
  query.reach = reach;
  const boxReach = reach * scale * 1.00001 + 0.1;
  query.squaredBoxReach = <f32>(boxReach * boxReach);
  changetype<Probe>(query.coarse).narrow(reach * scale);
  if (finePanels) changetype<Probe>(query.fine).narrow(reach * scale);
}

function settlePanel(query: Query, panel: i32, survivors: u32): void {
  if (!survivors) return;
  for (; survivors; survivors &= survivors - 1) {
    settle(query, load<i32>(order + 4 * (panel * PANEL_ROWS + <i32>ctz(survivors))));
  }
  narrowReach(query);
}

function settleTile(a: Query, b: Query, c: Query, d: Query, panel: i32, survivors: u32): void {
  settlePanel(a, panel, survivors & 255);
  settlePanel(b, panel, (survivors >> 8) & 255);
  settlePanel(c, panel, (survivors >> 16) & 255);
  settlePanel(d, panel, survivors >> 24);
}

/** Takes up to four queries through a leaf. The first `count` are real, and the rest fill the tile. */
function scanLeaf(leaf: i32, count: i32, a: Query, b: Query, c: Query, d: Query): void {
  const real = u32.MAX_VALUE >> (32 - 8 * count);
  const end = min(panelCount, (leaf + 1) * LEAF_PANELS);
  let panel = leaf * LEAF_PANELS;
  if (futileScans >= FUTILE_SCANS) {
    if (++futileScans === FUTILE_SCANS + RESTING_SCANS) futileScans = FUTILE_SCANS - 1;
    while ((panel = nextHit(finePanels, fineSteps, panel, end, a.fine, b.fine, c.fine, d.fine)) < end) {
      settleTile(a, b, c, d, panel++, hits & real);
    }
    return;
  }
  let fineScans = 0;
  while (
    (panel = nextHit(coarsePanels, coarseSteps, panel, end, a.coarse, b.coarse, c.coarse, d.coarse)) < end
  ) {
    let survivors = hits & real;
    if (finePanels && popcnt(survivors) >= FINE_SCREEN_FROM) {
      nextHit(finePanels, fineSteps, panel, panel + 1, a.fine, b.fine, c.fine, d.fine);
      survivors &= hits;
      fineScans++;
    }
    settleTile(a, b, c, d, panel++, survivors);
  }
  futileScans = count === 4 && fineScans === LEAF_PANELS ? futileScans + 1 : 0;
}

function leafAt(leaves: usize, leaf: i32): usize {
  return leaves + leaf * LEAF_FLOATS * 4;
}

/** Begins with the two leaves whose means are nearest, which leaves little reach for the others. */
function scanHomes(query: Query, leaves: usize, leafCount: i32): void {
  let nearest: f32 = Infinity;
  let second: f32 = Infinity;
  for (let leaf = 0; leaf < leafCount; leaf++) {
    const distance = squaredDistanceToMean(changetype<usize>(query), leafAt(leaves, leaf));
    if (!(distance < second)) continue;
    query.secondHome = distance < nearest ? query.home : leaf;
    if (distance < nearest) query.home = leaf;
    second = max(nearest, distance);
    nearest = min(nearest, distance);
  }
  if (query.home >= 0) scanLeaf(query.home, 1, query, query, query, query);
  if (query.secondHome >= 0) scanLeaf(query.secondHome, 1, query, query, query, query);
}

/** Gathers the queries whose reach touches the leaf's box into tiles of four. */
function visitLeaf(leaf: i32, box: usize, group: usize, groupEnd: usize): void {
  let a = changetype<Query>(group);
  let b = a;
  let c = a;
  let count = 0;
  for (let at = group; at < groupEnd; at += QUERY_BYTES) {
    const query = changetype<Query>(at);
    if (squaredDistanceToLeaf(at, box) > query.squaredBoxReach) continue;
    if (leaf === query.home || leaf === query.secondHome) continue;
    const d = c;
    c = b;
    b = a;
    a = query;
    if (++count < 4) continue;
    scanLeaf(leaf, 4, a, b, c, d);
    count = 0;
  }
  if (count) scanLeaf(leaf, count, a, count > 1 ? b : a, count > 2 ? c : a, a);
}

/** Rows outside the screen are skipped only when their distance from the centre differs by more than the reach. */
function scanUnscreened(query: Query, list: usize, count: i32, norms: usize): void {
  for (let slot = 0; slot < count; slot++) {
    const row = load<i32>(list + 4 * slot);
    const norm = load<f64>(norms + 8 * row);
    if (abs(norm - query.norm) - SLACK * norm - 1e-150 > query.reach) continue;
    settle(query, row);
    narrowReach(query);
  }
}

/** Finds the nearest rows to one group of queries. `origin` holds zeros, one for each axis. */
export function search(
  chunk: i32,
  thread: i32,
  queries: usize,
  queryCount: i32,
  barred: usize,
  neighbourCount: i32,
  distances: usize,
  indices: usize,
  scratch: usize,
  scratchBytes: usize,
  reference: usize,
  stride: i32,
  centre: usize,
  axes: usize,
  origin: usize,
  norms: usize,
  codeScale: f64,
  slotRows: usize,
  slots: i32,
  unscreenedCount: i32,
  leaves: usize,
  coarse: usize,
  fine: usize,
): void {
  rows = reference;
  rowBytes = <usize>stride * 8;
  order = slotRows;
  panelCount = slots / PANEL_ROWS;
  coarsePanels = coarse;
  coarseSteps = stepsFor(min(stride, AXES));
  finePanels = fine;
  fineSteps = stepsFor(stride);
  scale = codeScale;
  k = neighbourCount;
  futileScans = 0;

  const leafCount = (slots + LEAF_ROWS - 1) / LEAF_ROWS;
  const first = chunk * GROUP_QUERIES;
  const count = min(GROUP_QUERIES, queryCount - first);
  const position = scratch + thread * scratchBytes;
  const group = position + 8 * AXES;
  const groupEnd = group + count * QUERY_BYTES;
  const probeBytes = PROBE_BYTES + ((4 * coarseSteps + 7) & ~7);
  const fineProbeBytes = PROBE_BYTES + ((4 * fineSteps + 7) & ~7);

  for (let member = 0; member < count; member++) {
    const query = changetype<Query>(group + member * QUERY_BYTES);
    const index = first + member;
    query.values = queries + index * rowBytes;
    query.distances = distances + <usize>index * k * 8;
    query.indices = indices + <usize>index * k * 4;
    query.barredStart = load<i32>(barred + 8 * index);
    query.barredEnd = load<i32>(barred + 8 * index, 4);
    query.coarse = groupEnd + member * probeBytes;
    query.fine = groupEnd + count * probeBytes + member * fineProbeBytes;
    query.home = query.secondHome = -1;
    query.reach = Infinity;
    query.squaredBoxReach = Infinity;
    query.norm = project(query.values, centre, axes, stride, position);
    for (let axis = 0; axis < AXES; axis++) {
      store<f32>(changetype<usize>(query) + 4 * axis, <f32>(load<f64>(position + 8 * axis) * scale));
    }
    changetype<Probe>(query.coarse).start(position, origin, coarseSteps, scale);
    if (fine) changetype<Probe>(query.fine).start(query.values, centre, fineSteps, scale);
    fillEmpty(query.distances, query.indices, k);
    scanHomes(query, leaves, leafCount);
  }
  // In their stored order the leaves could draw nearer one by one, and every row would be a new best.
  for (let turn = 0; turn < leafCount; turn++) {
    const leaf = <i32>((<u64>turn * SCATTER) % <u64>leafCount);
    visitLeaf(leaf, leafAt(leaves, leaf), group, groupEnd);
  }
  for (let at = group; at < groupEnd; at += QUERY_BYTES) {
    const query = changetype<Query>(at);
    scanUnscreened(query, order + 4 * slots, unscreenedCount, norms);
    sortNearestFirst(query.distances, query.indices, k);
  }
}

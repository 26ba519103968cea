import {
  AXES,
  CLOSE_CALLS,
  GROUP_QUERIES,
  LEAF_FLOATS,
  LEAF_ROWS,
  PANEL_ROWS,
  PROBE_BYTES,
  QUERY_BYTES,
} from '../src/simd/layout';
import { squaredDistanceToLeaf, squaredDistanceToMean } from './box';
import { ByteProbe, byteStepsFor, screenBytes } from './byte-screen';
import { fillEmpty, sortNearestFirst } from './heap';
import { paddedBytes, project, stepsFor } from './prepare';
import { prepareQueries, Query, SLACK } from './query';
import { hits, nextHit, Probe } from './screen';

const LEAF_PANELS = LEAF_ROWS / PANEL_ROWS;
/** With fewer survivors of the coarse screen in a tile, scoring them one by one costs less than the rough screen. */
const ROUGH_SCREEN_FROM: u32 = 6;
/** Likewise for the fine screen, which a query far from all rows relies on. */
const FINE_SCREEN_FROM: u32 = 10;
/** After this many leaves in a row where the coarse screen stopped little, it rests for a while. */
const FUTILE_SCANS = 8;
const RESTING_SCANS = 64;
/** A prime larger than any count of leaves, so that its multiples visit each leaf once, in scattered order. */
const SCATTER: u64 = 2654435761;

let order: usize;
let panelCount: i32;
let coarsePanels: usize;
let coarseSteps: i32;
/** These are zero where the axes already span the rows. */
let roughPanels: usize;
let roughSteps: i32;
let finePanels: usize;
let fineSteps: i32;
let fineRows: usize;
let fineBytes: usize;
let futileScans: i32;

function takeSurvivors(query: Query, panel: i32, survivors: u32): void {
  for (; survivors; survivors &= survivors - 1) {
    const slot = panel * PANEL_ROWS + <i32>ctz(survivors);
    const row = load<i32>(order + 4 * slot);
    if (row < 0 || query.isBarred(row)) continue;
    if (!fineRows) query.measure(row);
    else query.consider(row, changetype<Probe>(query.fine).score(fineRows + slot * fineBytes, fineBytes));
  }
}

function takePanel(query: Query, panel: i32, survivors: u32): void {
  const worst = load<f64>(query.distances);
  takeSurvivors(query, panel, survivors);
  if (load<f64>(query.distances) !== worst) query.narrowReach();
}

function takeTile(a: Query, b: Query, c: Query, d: Query, panel: i32, survivors: u32): void {
  if (finePanels && popcnt(survivors) >= FINE_SCREEN_FROM) {
    nextHit(finePanels, fineSteps, panel, panel + 1, a.fine, b.fine, c.fine, d.fine);
    survivors &= hits;
  }
  if (survivors & 0xff) takePanel(a, panel, survivors & 0xff);
  if (survivors & 0xff00) takePanel(b, panel, (survivors >> 8) & 0xff);
  if (survivors & 0xff0000) takePanel(c, panel, (survivors >> 16) & 0xff);
  if (survivors >> 24) takePanel(d, panel, survivors >> 24);
}

/** Takes up to four queries through a leaf. The first `count` are real, and the rest fill the tile. */
function scanLeaf(leaf: i32, count: i32, a: Query, b: Query, c: Query, d: Query): void {
  const real = u32.MAX_VALUE >> (32 - 8 * count);
  const end = min(panelCount, (leaf + 1) * LEAF_PANELS);
  let panel = leaf * LEAF_PANELS;
  if (futileScans >= FUTILE_SCANS) {
    if (++futileScans === FUTILE_SCANS + RESTING_SCANS) futileScans = FUTILE_SCANS - 1;
    for (; panel < end; panel++) {
      const survivors =
        real & screenBytes(roughPanels, roughSteps, panel, a.rough, b.rough, c.rough, d.rough);
      if (survivors) takeTile(a, b, c, d, panel, survivors);
    }
    return;
  }
  let roughScans = 0;
  while (
    (panel = nextHit(coarsePanels, coarseSteps, panel, end, a.coarse, b.coarse, c.coarse, d.coarse)) < end
  ) {
    let survivors = hits & real;
    if (roughPanels && popcnt(survivors) >= ROUGH_SCREEN_FROM) {
      survivors &= screenBytes(roughPanels, roughSteps, panel, a.rough, b.rough, c.rough, d.rough);
      roughScans++;
    }
    takeTile(a, b, c, d, panel++, survivors);
  }
  futileScans = count === 4 && roughScans === LEAF_PANELS ? futileScans + 1 : 0;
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
    if (query.isBarred(row)) continue;
    query.measure(row);
    query.narrowReach();
  }
}

/** Finds the nearest rows to one group of queries. `origin` holds zeros, one for each axis. */
export function search(
  chunk: i32,
  thread: i32,
  queries: usize,
  queryCount: i32,
  barred: usize,
  k: i32,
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
  scale: f64,
  slotRows: usize,
  slots: i32,
  unscreenedCount: i32,
  leaves: usize,
  coarse: usize,
  fine: usize,
  fineInPanels: usize,
  rough: usize,
  cube: f64,
  roughRounding: f64,
): void {
  order = slotRows;
  panelCount = slots / PANEL_ROWS;
  coarsePanels = coarse;
  coarseSteps = stepsFor(min(stride, AXES));
  roughPanels = rough;
  roughSteps = byteStepsFor(stride);
  fineRows = fine;
  finePanels = fineInPanels;
  fineSteps = stepsFor(stride);
  fineBytes = paddedBytes(fineSteps);
  futileScans = 0;

  const leafCount = (slots + LEAF_ROWS - 1) / LEAF_ROWS;
  const first = chunk * GROUP_QUERIES;
  const count = min(GROUP_QUERIES, queryCount - first);
  // The thread's scratch space holds one position, the queries, each kind of probe, close calls and spare rows.
  const position = scratch + thread * scratchBytes;
  const group = position + 8 * AXES;
  const groupEnd = group + count * QUERY_BYTES;
  const coarseProbeBytes = PROBE_BYTES + paddedBytes(coarseSteps);
  const roughProbeBytes = PROBE_BYTES + paddedBytes(roughSteps);
  const fineProbeBytes = PROBE_BYTES + fineBytes;
  const roughProbes = groupEnd + count * coarseProbeBytes;
  const fineProbes = roughProbes + count * roughProbeBytes;
  const closeCalls = fineProbes + count * fineProbeBytes;
  prepareQueries(reference, stride, scale, k, closeCalls + count * CLOSE_CALLS * 8);

  for (let member = 0; member < count; member++) {
    const query = changetype<Query>(group + member * QUERY_BYTES);
    const index = first + member;
    query.values = queries + <usize>index * stride * 8;
    query.distances = distances + <usize>index * k * 8;
    query.indices = indices + <usize>index * k * 4;
    query.barredStart = load<i32>(barred + 8 * index);
    query.barredEnd = load<i32>(barred + 8 * index, 4);
    query.coarse = groupEnd + member * coarseProbeBytes;
    query.rough = roughProbes + member * roughProbeBytes;
    query.fine = fine ? fineProbes + member * fineProbeBytes : 0;
    query.closeCalls = closeCalls + member * CLOSE_CALLS * 8;
    query.closeCallCount = 0;
    query.home = query.secondHome = -1;
    query.reach = Infinity;
    query.squaredBoxReach = Infinity;
    query.norm = project(query.values, centre, axes, stride, position);
    for (let axis = 0; axis < AXES; axis++) {
      store<f32>(changetype<usize>(query) + 4 * axis, <f32>(load<f64>(position + 8 * axis) * scale));
    }
    changetype<Probe>(query.coarse).start(position, origin, coarseSteps, scale);
    if (fine) {
      changetype<Probe>(query.fine).start(query.values, centre, fineSteps, scale);
      changetype<ByteProbe>(query.rough).start(query.values, centre, stride, cube, roughRounding);
    }
    query.estimating = fine !== 0 && changetype<Probe>(query.fine).isPrecise();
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
    query.stopEstimating();
    scanUnscreened(query, order + 4 * slots, unscreenedCount, norms);
    sortNearestFirst(query.distances, query.indices, k);
  }
}

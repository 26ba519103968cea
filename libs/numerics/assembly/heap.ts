// A query's best rows so far, as a binary heap with the worst on top. Of equal distances the later row is worse.

export function isNearer(distance: f64, row: i32, otherDistance: f64, otherRow: i32): i32 {
  return i32(distance < otherDistance) | (i32(distance === otherDistance) & i32(row < otherRow));
}

/** Drops the top of a heap of `size` entries, and adds the given one. */
export function replaceWorst(distances: usize, rows: usize, size: i32, distance: f64, row: i32): void {
  let slot = 0;
  for (let child = 1; child < size; child = 2 * slot + 1) {
    const sibling = min(child + 1, size - 1);
    child += isNearer(
      load<f64>(distances + 8 * child),
      load<i32>(rows + 4 * child),
      load<f64>(distances + 8 * sibling),
      load<i32>(rows + 4 * sibling),
    );
    const childDistance = load<f64>(distances + 8 * child);
    const childRow = load<i32>(rows + 4 * child);
    if (!isNearer(distance, row, childDistance, childRow)) break;
    store<f64>(distances + 8 * slot, childDistance);
    store<i32>(rows + 4 * slot, childRow);
    slot = child;
  }
  store<f64>(distances + 8 * slot, distance);
  store<i32>(rows + 4 * slot, row);
}

export function fillEmpty(distances: usize, rows: usize, size: i32): void {
  for (let slot = 0; slot < size; slot++) {
    store<f64>(distances + 8 * slot, Infinity);
    store<i32>(rows + 4 * slot, -1);
  }
}

export function sortNearestFirst(distances: usize, rows: usize, size: i32): void {
  for (let last = size - 1; last > 0; last--) {
    const distance = load<f64>(distances);
    const row = load<i32>(rows);
    replaceWorst(distances, rows, last, load<f64>(distances + 8 * last), load<i32>(rows + 4 * last));
    store<f64>(distances + 8 * last, distance);
    store<i32>(rows + 4 * last, row);
  }
}

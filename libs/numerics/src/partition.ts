/** Scatters the pivots, since ramps and cycles would defeat one at a fixed place. */
const GOLDEN_RATIO = 0.6180339887498949;

/** Hoare's selection: puts the key of that rank in its place, with none larger before it. `rows` move along. */
export function partition(keys: Float64Array, rank: number, rows?: Int32Array): void {
  for (let low = 0, high = keys.length - 1, turn = 1; low < high; turn++) {
    const pivot = keys[low + Math.floor(((turn * GOLDEN_RATIO) % 1) * (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[left] < pivot) left++;
      while (keys[right] > pivot) right--;
      if (left > right) break;
      const key = keys[left];
      keys[left] = keys[right];
      keys[right] = key;
      if (rows) {
        const row = rows[left];
        rows[left] = rows[right];
        rows[right] = row;
      }
      left++;
      right--;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
}

// Bags are laid out as the kernel takes them: one row a bag, with 1 for each reference row that it holds.
import { createRandom } from '@prodrome/numerics';
import type { MemoryChange } from '@prodrome/sdk';

/** The share of rows that a bootstrap draw holds. */
const HELD_SHARE = 1 - Math.exp(-1);

/** The distinct rows of each bootstrap draw. A single bag holds every row: that is plain AAKR. */
export function drawBags(bagCount: number, rowCount: number, seed: number): Uint8Array {
  const bags = new Uint8Array(bagCount * rowCount);
  if (bagCount === 1) return bags.fill(1);
  const random = createRandom(seed);
  for (let start = 0; start < bags.length; start += rowCount) {
    for (let draw = 0; draw < rowCount; draw++) bags[start + random.int(rowCount)] = 1;
  }
  return bags;
}

/** Kept rows stay in their bags, so that an update moves estimates only near the rows that it changes. */
export function changeBags(bags: Uint8Array, rowCount: number, { add, drop }: MemoryChange): Uint8Array {
  const bagCount = bags.length / rowCount;
  const dropped = new Set(drop);
  const kept = bags.filter((_, cell) => !dropped.has(cell % rowCount));
  const keptCount = kept.length / bagCount;
  const count = keptCount + add.count;
  const changed = new Uint8Array(bagCount * count);
  for (let bag = 0; bag < bagCount; bag++)
    changed.set(kept.subarray(bag * keptCount, (bag + 1) * keptCount), bag * count);
  add.times.forEach((time, added) => {
    const random = createRandom(time);
    const certain = random.int(bagCount);
    for (let bag = 0; bag < bagCount; bag++) {
      if (bag === certain || random.uniform() < HELD_SHARE) changed[bag * count + keptCount + added] = 1;
    }
  });
  return changed;
}

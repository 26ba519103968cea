import { REFERENCE_LIMITS } from '@prodrome/numerics';
import { changeMemory, InputError, type MemoryChange, type MemoryRows, type Rows } from '@prodrome/sdk';
import { z } from 'zod';

/** Neighbours held at once, at 12 bytes each. */
const MOST_NEIGHBOURS = 150_000_000;
const LARGEST_K = 500;

export function neighbourCount(
  fewest: number,
  usual: number,
  title: string,
  description: string,
): z.ZodDefault<z.ZodInt> {
  return z.int().min(fewest).max(LARGEST_K).default(usual).meta({ title, description });
}

/** Refuses, before any work, rows that are too many to find `k` neighbours for. */
export function checkSize({ count, tags }: Rows, k: number): void {
  const { rows, columns, values } = REFERENCE_LIMITS;
  if (tags.length > columns) {
    throw new InputError(
      `This detector takes at most ${columns} tags, and there are ${tags.length}. Choose fewer tags.`,
    );
  }
  const most = Math.floor(Math.min(rows, values / tags.length, MOST_NEIGHBOURS / k));
  if (count <= most) return;
  throw new InputError(
    `This detector takes at most ${most} training rows of ${tags.length} tags with ${k} neighbours, and there are ${count}. Choose a shorter healthy range or a longer interval.`,
  );
}

/** A copy of the training rows, to keep as reference rows. */
export function referenceFrom(rows: Rows, k: number): MemoryRows {
  checkSize(rows, k);
  return { count: rows.count, values: rows.values.slice(), times: rows.times.slice() };
}

export const widthOf = ({ count, values }: MemoryRows): number => values.length / count;

export function changeReference(reference: MemoryRows, change: MemoryChange, fewest: number): MemoryRows {
  const changed = changeMemory(reference, change);
  if (changed.count >= fewest) return changed;
  throw new InputError(
    `The update would leave ${changed.count} reference rows, and the detector needs ${fewest}. Drop fewer rows.`,
  );
}

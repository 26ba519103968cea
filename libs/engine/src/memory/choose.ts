import { farthestRows, gatherRows, nearestNeighbours } from '@prodrome/numerics';
import type { MemoryCandidate, MemoryRows, MemoryView } from '@prodrome/sdk';
import type { ScoringModel } from '../model.ts';
import { nearestInMemory, nearestOthers, spacing, type Cover } from './coverage.ts';
import type { Recent } from './recent.ts';

/** A new range is a thin sheet with few rows around it, so it needs its rows closer than the memory's own. */
const SPACING_SHARE = 0.5;

export interface Choice {
  readonly model: ScoringModel;
  readonly memory: MemoryView;
  readonly recent: Recent;
  /** Over the tags in which a row must be new. */
  readonly cover: Cover;
  readonly maxRows: number;
}

/** The rows nearest to another, nearest first. The row that makes one redundant is never among them. */
function redundantRows({ values, count }: MemoryRows, width: number): number[] {
  if (count < 2) return [];
  const rows = Array.from({ length: count }, (_, row) => row);
  const { indices, squared } = nearestOthers(values, width, rows);
  const [dropped, needed] = [new Set<number>(), new Set<number>()];
  for (const row of rows.sort((a, b) => squared[a] - squared[b])) {
    if (needed.has(row) || dropped.has(indices[row])) continue;
    dropped.add(row);
    needed.add(indices[row]);
  }
  return [...dropped];
}

/** Returns what picks, among eligible rows, enough to cover them. `assurance` says why they are healthy. */
export function createChooser(
  { model, memory, recent, cover, maxRows }: Choice,
  assurance: string,
): (eligible: number[]) => MemoryCandidate[] {
  const { width, columns } = cover;
  const { values, tags } = recent.rows;
  const { means, deviations } = model.scaling;
  const room = Math.max(0, (memory.capacity ?? Infinity) - memory.count);
  const redundant = room < maxRows ? redundantRows(memory, width) : [];
  const leastGap = (SPACING_SHARE * spacing(memory.values, width, 0.5)) ** 2;
  const nearest = nearestInMemory(cover, memory, values);

  function describe(row: number): Pick<MemoryCandidate, 'reason' | 'measures'> {
    const [own, held] = [values.subarray(row * width), memory.values.subarray(nearest.indices[row] * width)];
    const gap = (tag: number): number => Math.abs(own[tag] - held[tag]);
    const tag = columns.reduce((best, column) => (gap(column) > gap(best) ? column : best));
    const reading = (z: number): number => Number((means[tag] + z * deviations[tag]).toPrecision(4));
    return {
      reason: `${tags[tag]} was ${reading(own[tag])}, and ${reading(held[tag])} in the nearest row of the memory. ${assurance}`,
      measures: { Novelty: Math.sqrt(nearest.squared[row]) / cover.radius },
    };
  }

  return (eligible) => {
    const pool = gatherRows(values, width, eligible);
    const gaps = nearestNeighbours(pool, memory.values, width, 1).squared;
    // Half are left over, to show how the rest serve.
    const count = Math.min(maxRows, room + redundant.length, Math.ceil(eligible.length / 2));
    const picked = farthestRows(pool, width, gaps, count, leastGap);
    return picked.map((place, rank) => ({
      row: eligible[place],
      ...describe(eligible[place]),
      ...(rank >= room && {
        replaces: { row: redundant[rank - room], reason: 'Another memory row is much like it.' },
      }),
    }));
  };
}

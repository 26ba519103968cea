import { evenlySpaced, gatherRows, squaredDistances } from '@prodrome/numerics';
import { fitUnitScale, toUnit } from '../common/unit-scale.ts';
import { centredDiscrepancy, discrepancyTerms, type DiscrepancyTerms } from './discrepancy.ts';
import { SAME_ROW } from './estimator.ts';
import type { MsetParams } from './params.ts';

/** Bounds the two square tables that make a memory cheap to judge. */
const POOL_ROWS = 1500;

/** The training rows that the swarm may choose from. */
export interface Pool {
  /** Places in the training rows, the greedy choice first. */
  readonly rows: readonly number[];
  /** Squared distances between them. */
  readonly squared: Float64Array;
  readonly widest: number;
  readonly terms: DiscrepancyTerms;
}

export function createPool(values: Float64Array, width: number, greedy: readonly number[]): Pool {
  const rows = [...new Set([...greedy, ...evenlySpaced(values.length / width, POOL_ROWS)])];
  const picked = gatherRows(values, width, rows);
  const squared = squaredDistances(picked, picked, width);
  const terms = discrepancyTerms(toUnit(picked, fitUnitScale(values, width)), width);
  return { rows, squared, terms, widest: squared.reduce((most, cell) => (cell > most ? cell : most), 0) };
}

/** The smallest squared distance within a memory, and the slot of one row of that pair. */
export function closestPair(
  { rows, squared }: Pool,
  members: readonly number[],
): { slot: number; gap: number } {
  let slot = 0;
  let gap = Infinity;
  for (let first = 1; first < members.length; first++) {
    const offset = members[first] * rows.length;
    for (let second = 0; second < first; second++) {
      if (squared[offset + members[second]] >= gap) continue;
      gap = squared[offset + members[second]];
      slot = first;
    }
  }
  return { slot, gap };
}

/** log10 of P = (d_min/d_max)^γ1 / (1 + L2)^γ2. */
export function logQuality(pool: Pool, members: readonly number[], params: MsetParams): number {
  const { gap } = closestPair(pool, members);
  if (gap <= SAME_ROW) return -Infinity;
  const spacing = Math.log10(gap / pool.widest) / 2;
  const unevenness = Math.log10(1 + centredDiscrepancy(pool.terms, members));
  return params.spacingWeight * spacing - params.evennessWeight * unevenness;
}

import type { RowRange } from '@prodrome/sdk';

const { abs, floor, max } = Math;

/** The most runs that one row is tried against. */
export const MOST_RUNS_TRIED = 32;

/** One training run, ordered by phase. */
export interface Run {
  readonly rows: Int32Array;
  readonly phases: Float64Array;
  /** The phases that it can speak for: its own, and one step more on each side. */
  readonly from: number;
  readonly to: number;
}

export function orderRun({ start, end }: RowRange, allPhases: Float64Array): Run {
  const rows = Int32Array.from({ length: end - start }, (_, index) => start + index).sort(
    (a, b) => allPhases[a] - allPhases[b] || a - b,
  );
  const phases = Float64Array.from(rows, (row) => allPhases[row]);
  const [first, last] = [phases[0], phases[phases.length - 1]];
  const step = (last - first) / max(1, rows.length - 1);
  return { rows, phases, from: first - step, to: last + step };
}

/** The runs less a range of rows. What is left of a run still speaks for all its phases. */
export function withoutRows(runs: readonly Run[], { start, end }: RowRange): Run[] {
  const allowed = (row: number): boolean => row < start || row >= end;
  return runs
    .map((run) => ({
      ...run,
      rows: run.rows.filter(allowed),
      phases: run.phases.filter((_, slot) => allowed(run.rows[slot])),
    }))
    .filter(({ rows }) => rows.length > 0);
}

/** The runs that reach this phase, or else the one that comes closest. */
export function runsAt(runs: readonly Run[], phase: number): { candidates: Run[]; outside: boolean } {
  const gap = ({ from, to }: Run): number => max(0, from - phase, phase - to);
  const reaching = runs.filter((run) => gap(run) === 0);
  if (reaching.length === 0)
    return { candidates: [runs.reduce((best, run) => (gap(run) < gap(best) ? run : best))], outside: true };
  const step = Math.ceil(reaching.length / MOST_RUNS_TRIED);
  return { candidates: reaching.filter((_, index) => index % step === 0), outside: false };
}

/** Up to `count` rows of the run that are nearest in phase, the earlier of equals first, and never `self`. */
export function nearestInPhase({ rows, phases }: Run, phase: number, count: number, self: number): number[] {
  let after = 0;
  for (let high = rows.length; after < high;) {
    const middle = floor((after + high) / 2);
    if (phases[middle] < phase) after = middle + 1;
    else high = middle;
  }
  const found: number[] = [];
  for (let before = after - 1; found.length < count && (before >= 0 || after < rows.length);) {
    const goBack =
      after === rows.length || (before >= 0 && abs(phases[before] - phase) <= abs(phases[after] - phase));
    const row = rows[goBack ? before-- : after++];
    if (row !== self) found.push(row);
  }
  return found;
}

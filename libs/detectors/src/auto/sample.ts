import { evenlySpaced, gatherRows } from '@prodrome/numerics';
import type { FitContext, HeldOutBlock, RowRange, Rows } from '@prodrome/sdk';
import { createCalmer } from './calm.ts';
import { memoryWithout, residualsOf } from './memory.ts';
import type { Baseline } from './model.ts';
import { innovationsOf } from './motion.ts';
import { newHistory, type Vectors } from './vectors.ts';

const { floor, min, max } = Math;

const FOLDS = 5;
const GUARD_SHARE = 0.02;
/** A long history is sampled in windows, which bounds the cost of a fit. */
const WINDOWS = 100;
const WINDOW_ROWS = 400;

/** Training rows' vectors, each taken against a memory that lacks its stretch of time. */
export interface Sample extends Vectors {
  /** Each row's position in the training rows. */
  readonly sources: readonly number[];
  /** The residuals to learn from, with wild stretches scaled down. */
  readonly calmed: Float64Array;
  /** The rows themselves, then their transients. */
  readonly plain: Float64Array;
  /** The same, calmed like the residuals. Not for judging drift: calming flattens the ends of one. */
  readonly calmedPlain: Float64Array;
  /** By position in the sample. */
  readonly folds: readonly HeldOutBlock[];
}

function sampledRows(count: number): number[] {
  if (count <= WINDOWS * WINDOW_ROWS) return evenlySpaced(count, count);
  const centres = evenlySpaced(count, WINDOWS);
  return centres.flatMap((centre) =>
    Array.from({ length: WINDOW_ROWS }, (_, row) => centre - WINDOW_ROWS / 2 + row),
  );
}

function foldsOf(count: number): HeldOutBlock[] {
  const guard = floor(GUARD_SHARE * count);
  return Array.from({ length: FOLDS }, (_, fold) => {
    const [start, end] = [floor((fold * count) / FOLDS), floor(((fold + 1) * count) / FOLDS)];
    return { start, end, barred: { start: max(0, start - guard), end: min(count, end + guard) } };
  });
}

/** The sample's rows that come from a range of the training rows. */
export function rangeInSample({ sources }: Sample, { start, end }: RowRange): RowRange {
  const before = (row: number): number => sources.findLastIndex((source) => source < row) + 1;
  return { start: before(start), end: before(end) };
}

export interface Training {
  readonly rows: Rows;
  readonly starts: Uint8Array;
  readonly transients: Float64Array;
  /** The training row that each memory row is. */
  readonly memoryRows: readonly number[];
}

export function takeSample(baseline: Baseline, training: Training, context: FitContext): Sample {
  const { rows, memoryRows } = training;
  const { width, memory } = baseline;
  const extra = training.transients.length / rows.count;
  const size = width + extra;
  const sources = sampledRows(rows.count);
  const count = sources.length;
  const values = gatherRows(rows.values, width, sources);
  const transients = gatherRows(training.transients, extra, sources);
  const folds = foldsOf(count);
  const residuals = new Float64Array(count * size);
  for (const { start, end, barred } of folds) {
    context.progress(start / count);
    const others = memoryWithout(memory, memoryRows, {
      start: sources[barred.start],
      end: sources[barred.end - 1] + 1,
    });
    residuals.set(
      residualsOf(
        others,
        values.subarray(start * width, end * width),
        transients.subarray(start * extra, end * extra),
      ),
      start * size,
    );
  }
  const plain = new Float64Array(count * size);
  for (let row = 0; row < count; row++) {
    plain.set(values.subarray(row * width, (row + 1) * width), row * size);
    plain.set(transients.subarray(row * extra, (row + 1) * extra), row * size + width);
  }
  const calm = createCalmer(residuals, size);
  const innovations = innovationsOf(baseline.recurrences, rows, training.starts, newHistory(baseline).past);
  return {
    count,
    starts: Uint8Array.from(sources, (source) => training.starts[source]),
    residuals,
    innovations: gatherRows(innovations, width, sources),
    sources,
    calmed: calm(residuals),
    plain,
    calmedPlain: calm(plain),
    folds,
  };
}

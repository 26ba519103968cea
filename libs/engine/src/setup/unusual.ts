import {
  columnMoments,
  covariance,
  gatherRows,
  invertSymmetric,
  median,
  pickColumns,
  quantile,
} from '@prodrome/numerics';
import type { RowRange } from '@prodrome/sdk';
import type { TrainingRows } from '../prepare/training-rows.ts';
import { RANGE_MARGIN } from '../score/trained-range.ts';

/** Rows are judged as the means of blocks, so that only what lasts counts. */
const MOST_BLOCKS = 240;
const LEAST_BLOCKS = 24;
const LEAST_BLOCK_ROWS = 10;
const FITTED_ROWS = 6000;
/** The fit rests on this share of the blocks, those that it fits best, and is repeated so that a fault drops out of it. */
const TRUSTED_SHARE = 0.75;
const REFITS = 3;
/** A wider machine's tags are judged in groups, since a fit on hundreds of tags is slow, and fits noise. */
const GROUP_TAGS = 50;
const RIDGE = 1e-4;
/** In robust deviations: a block this far off is unusual, and its neighbours with it while they are off by the lesser. */
const FENCE = 8;
const SLOPE = 3;
const MAD_TO_DEVIATION = 1.4826;

export interface UnusualRows extends RowRange {
  readonly column: number;
  readonly direction: 'high' | 'low';
}

interface Departure {
  readonly column: number;
  /** Signed, in robust deviations. */
  readonly size: number;
}

/** The z-scored tags, then the squares of the context tags, since few tags follow the load in a straight line. */
function withSquares({ rows }: TrainingRows, context: readonly number[]): Float64Array {
  const tagCount = rows.tags.length;
  const width = tagCount + context.length;
  const table = new Float64Array(rows.count * width);
  for (let row = 0; row < rows.count; row++) {
    table.set(rows.values.subarray(row * tagCount, (row + 1) * tagCount), row * width);
    context.forEach(
      (column, place) => (table[row * width + tagCount + place] = table[row * width + column] ** 2),
    );
  }
  return table;
}

/** The inverse covariance of some columns. A row of it gives one column's residual, given the rest. */
function precisionOf(spread: Float64Array, width: number, columns: readonly number[]): Float64Array {
  const part = columns.flatMap((a) => columns.map((b) => spread[a * width + b] + (a === b ? RIDGE : 0)));
  return invertSymmetric(Float64Array.from(part), columns.length);
}

const further = (a: Departure, b: Departure): Departure => (Math.abs(b.size) > Math.abs(a.size) ? b : a);

/**
 * Stretches in which a tag stood far from what the context, or all the other tags, implied. The fit is a least
 * trimmed one, by the concentration steps of Rousseeuw and Van Driessen (1999).
 */
export function findUnusualRows(prepared: TrainingRows, context: readonly number[]): UnusualRows[] {
  const { rows, profiles, scaling } = prepared;
  const count = Math.min(MOST_BLOCKS, Math.floor(rows.count / LEAST_BLOCK_ROWS));
  if (count < LEAST_BLOCKS) return [];
  const table = withSquares(prepared, context);
  const width = table.length / rows.count;
  const edge = (block: number): number => Math.floor((block * rows.count) / count);
  const blocks = Array.from({ length: count }, (_, block) => block);
  const means = blocks.map(
    (block) => columnMoments(table.subarray(edge(block) * width, edge(block + 1) * width), width).means,
  );
  const all = Array.from({ length: width }, (_, column) => column);
  const watched = [...rows.tags.keys()].filter((column) => !context.includes(column));
  const causes = all.filter((column) => !watched.includes(column));
  const groupCount = Math.ceil(watched.length / GROUP_TAGS);
  const groups = [
    ...Map.groupBy(watched, (_, place) => Math.floor((place * groupCount) / watched.length)).values(),
  ];

  const departuresOf = (column: number, columns: readonly number[], precision: Float64Array): Departure[] => {
    const place = columns.indexOf(column);
    const weights = precision.subarray(place * columns.length, (place + 1) * columns.length);
    const residuals = means.map(
      (own) => columns.reduce((sum, other, at) => sum + weights[at] * own[other], 0) / weights[place],
    );
    const centre = median(residuals);
    const deviation = Math.max(
      MAD_TO_DEVIATION * median(residuals.map((residual) => Math.abs(residual - centre))),
      // A shift that is lost in one row's noise, or in the sensor's last digit, does a model no harm.
      0.5 / Math.sqrt(weights[place]),
      (0.5 * (profiles[scaling.columns[column]].resolution ?? 0)) / scaling.deviations[column],
    );
    return residuals.map((residual) => ({ column, size: (residual - centre) / deviation }));
  };
  const worstOf = (byTag: Departure[][]): Departure[] =>
    blocks.map((block) => byTag.map((own) => own[block]).reduce(further));

  let trusted = blocks;
  let departures: Departure[] = [];
  for (let fit = 0; fit <= REFITS; fit++) {
    const step = Math.ceil(rows.count / FITTED_ROWS);
    const fitted = trusted.flatMap((block) =>
      Array.from(
        { length: Math.ceil((edge(block + 1) - edge(block)) / step) },
        (_, at) => edge(block) + at * step,
      ),
    );
    const sample = gatherRows(table, width, fitted);
    const judged = groups.flatMap((group) => {
      const columns = [...causes, ...group];
      const spread = covariance(pickColumns(sample, width, columns), columns.length);
      const precision = (some: readonly number[]): Float64Array =>
        precisionOf(
          spread,
          columns.length,
          some.map((column) => columns.indexOf(column)),
        );
      const whole = precision(columns);
      return group.map((column) => ({
        byContext: departuresOf(column, [...causes, column], precision([...causes, column])),
        byAll: departuresOf(column, columns, whole),
      }));
    });
    const byContext = worstOf(judged.map((own) => own.byContext));
    const byAll = worstOf(judged.map((own) => own.byAll));
    // One tag's fault moves what is expected of its neighbours, so the context alone names the tag where it can.
    departures =
      context.length === 0
        ? byAll
        : byContext.map((own, block) => (Math.abs(own.size) > FENCE ? own : further(own, byAll[block])));
    const sizes = departures.map(({ size }) => Math.abs(size));
    const most = quantile(sizes, TRUSTED_SHARE);
    trusted = blocks.filter((block) => sizes[block] <= most);
  }

  // A load or a season that the fit has not seen is no fault, and is just what training needs.
  const isJudged = (block: number): boolean =>
    context.every((column) => {
      const seen = trusted.map((other) => means[other][column]);
      const [low, high] = [Math.min(...seen), Math.max(...seen)];
      return Math.max(low - means[block][column], means[block][column] - high) <= RANGE_MARGIN * (high - low);
    });
  const sizeOf = (block: number): number => Math.abs(departures[block]?.size ?? 0);
  const found: UnusualRows[] = [];
  for (let block = 0; block < count; block++) {
    if (sizeOf(block) <= SLOPE) continue;
    const first = block;
    while (sizeOf(block + 1) > SLOPE) block++;
    const { column, size } = blocks
      .slice(first, block + 1)
      .filter(isJudged)
      .map((each) => departures[each])
      .reduce(further, { column: 0, size: 0 });
    if (Math.abs(size) <= FENCE) continue;
    // A block more on each side takes in the part of a block in which it began or ended.
    const [start, end] = [edge(Math.max(0, first - 1)), edge(Math.min(count, block + 2))];
    const last = found.at(-1);
    if (last?.column === column && last.end >= start) found[found.length - 1] = { ...last, end };
    else
      found.push({
        start: Math.max(start, last?.end ?? 0),
        end,
        column,
        direction: size > 0 ? 'high' : 'low',
      });
  }
  return found;
}

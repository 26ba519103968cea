/** A table of aligned readings: one row a time, one column a tag. */
export interface Rows {
  /** The columns' names, in order. */
  readonly tags: readonly string[];
  /** How many rows there are. */
  readonly count: number;
  /** Row-major, `count` × `tags.length`. NaN marks a missing value; a detector never receives one. */
  readonly values: Float64Array;
  /** Milliseconds since 1970 in UTC, rising within a segment. */
  readonly times: Float64Array;
  /**
   * The rows, in order, that begin a run of continuous time. Only averages over hours may be carried across a start.
   * A chunk that continues the previous chunk's segment does not list row 0.
   */
  readonly segmentStarts: readonly number[];
  /** Laid out like `values`: 1 where the engine estimated the value because the tag is out. It may be ignored. */
  readonly filled?: Uint8Array;
  /** Laid out like `values`: the step to which the value was rounded, where that is coarser than in training. */
  readonly rounding?: Float32Array;
}

/** Rows `start` up to, but not including, `end`. */
export interface RowRange {
  /** The first row, counted from 0. */
  readonly start: number;
  /** The row after the last. */
  readonly end: number;
}

/** A view of rows `start` up to, but not including, `end`. It continues the rows before it. */
export function sliceRows(rows: Rows, start: number, end: number): Rows {
  const width = rows.tags.length;
  const stop = Math.min(end, rows.count);
  return {
    tags: rows.tags,
    count: Math.max(0, stop - start),
    values: rows.values.subarray(start * width, stop * width),
    times: rows.times.subarray(start, stop),
    segmentStarts: rows.segmentStarts.filter((row) => row >= start && row < stop).map((row) => row - start),
    ...(rows.filled && { filled: rows.filled.subarray(start * width, stop * width) }),
    ...(rows.rounding && { rounding: rows.rounding.subarray(start * width, stop * width) }),
  };
}

/** The segments as ranges. A leading stretch with no listed start counts as one. */
export function segmentRanges(rows: Pick<Rows, 'count' | 'segmentStarts'>): RowRange[] {
  if (rows.count === 0) return [];
  const starts = rows.segmentStarts[0] === 0 ? rows.segmentStarts : [0, ...rows.segmentStarts];
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? rows.count }));
}

/** Joins tables that have the same tags in the same order. Each begins a new segment. */
export function joinRows(parts: readonly Rows[]): Rows {
  const tags = parts[0]?.tags ?? [];
  const count = parts.reduce((sum, part) => sum + part.count, 0);
  const values = new Float64Array(count * tags.length);
  const times = new Float64Array(count);
  const segmentStarts: number[] = [];
  let offset = 0;
  for (const part of parts) {
    values.set(part.values, offset * tags.length);
    times.set(part.times, offset);
    for (const { start } of segmentRanges(part)) segmentStarts.push(offset + start);
    offset += part.count;
  }
  return { tags, count, values, times, segmentStarts };
}

/** A copy of the given ranges, each a segment of its own. */
export function pickRanges(rows: Rows, ranges: readonly RowRange[]): Rows {
  return { ...joinRows(ranges.map(({ start, end }) => sliceRows(rows, start, end))), tags: rows.tags };
}

/** The named columns in the given order. A tag that the rows lack comes back as NaN. */
export function pickTags(rows: Rows, tags: readonly string[]): Rows {
  const width = rows.tags.length;
  if (tags.length === width && tags.every((tag, column) => tag === rows.tags[column])) return rows;
  const sources = tags.map((tag) => rows.tags.indexOf(tag));
  const values = new Float64Array(rows.count * tags.length);
  for (let row = 0; row < rows.count; row++) {
    for (let column = 0; column < tags.length; column++) {
      const source = sources[column];
      values[row * tags.length + column] = source < 0 ? NaN : rows.values[row * width + source];
    }
  }
  const { filled, rounding, ...rest } = rows;
  return { ...rest, tags, values };
}

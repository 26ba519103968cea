import type { Rows } from '../rows.ts';

const { cos, sin, SQRT2 } = Math;

const NOISE = 0.3;
const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

/** Park and Miller's generator, from -0.5 to 0.5. */
export function createNoise(seed: number): () => number {
  let state = 1 + 7919 * seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
}

/** One healthy run of a made-up machine whose tags follow two cycles. Each tag is close to z-scored. */
export function healthyRun(count: number, width: number, run: number): Rows {
  const noise = createNoise(run + 1);
  const values = Float64Array.from({ length: count * width }, (_, cell) => {
    const [row, tag] = [Math.floor(cell / width), cell % width];
    return SQRT2 * (cos(tag / 2) * sin(row / 5) + sin(tag / 2) * cos(row / 3)) + NOISE * noise();
  });
  return {
    tags: Array.from({ length: width }, (_, tag) => `tag-${tag + 1}`),
    count,
    values,
    times: Float64Array.from({ length: count }, (_, row) => run * 30 * DAY + row * MINUTE),
    segmentStarts: [0],
  };
}

export function mapValues(rows: Rows, change: (value: number, row: number, tag: number) => number): Rows {
  const width = rows.tags.length;
  return {
    ...rows,
    values: rows.values.map((value, cell) => change(value, Math.floor(cell / width), cell % width)),
  };
}

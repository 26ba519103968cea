// Helpers for the specs of the neighbour detectors.
import { createRandom } from '@prodrome/numerics';
import type { Detector, FitContext, Rows } from '@prodrome/sdk';
import { readFileSync } from 'node:fs';

export const golden = JSON.parse(readFileSync(new URL('../fixtures/methods.json', import.meta.url), 'utf8'));

/** One segment, a row a millisecond unless told. */
export function tableOf(rows: number[][], times = rows.map((_, row) => row)): Rows {
  const tags = rows[0].map((_, tag) => `tag-${tag}`);
  return {
    tags,
    count: rows.length,
    values: Float64Array.from(rows.flat()),
    times: Float64Array.from(times),
    segmentStarts: [0],
  };
}

export function noise(count: number, width: number, seed: number): number[][] {
  const { normal } = createRandom(seed);
  return Array.from({ length: count }, () => Array.from({ length: width }, normal));
}

export function contextOf(overrides: Partial<FitContext> = {}): FitContext & { notices: string[] } {
  const notices: string[] = [];
  return {
    seed: 1,
    alpha: 0.01,
    contextTags: [],
    calibration: 'held-out',
    progress() {},
    notice: (text) => void notices.push(text),
    notices,
    ...overrides,
  };
}

export function fitWith<Params, Fitted>(
  detector: Detector<Params, Fitted, any>,
  rows: Rows,
  params: object = {},
  context = contextOf(),
): Fitted {
  return detector.fit(rows, detector.manifest.params.parse(params), context);
}

export function expectNear(
  found: ArrayLike<number> | undefined,
  wanted: ArrayLike<number> | number[][],
  tolerance = 1e-6,
): void {
  const flat = Array.from<number | number[]>(wanted).flat();
  expect(found).toHaveLength(flat.length);
  expect(
    flat.filter((value, cell) => !(Math.abs(found![cell] - value) <= tolerance * Math.abs(value) + 1e-12)),
  ).toEqual([]);
}

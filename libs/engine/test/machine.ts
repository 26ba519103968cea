import { builtInDetectors } from '@prodrome/detectors';
import { createRandom } from '@prodrome/numerics';
import { defineDetector, type Detector, type Rows } from '@prodrome/sdk';
import { z } from 'zod';
import { trainModel } from '../src/index.ts';

export const MINUTE = 60_000;
export const TAGS = ['load', 'current', 'flow', 'pressure', 'bearing', 'vibration'];

export const detectorOf = (id: string): Detector =>
  builtInDetectors.find(({ manifest }) => manifest.id === id)!;

/** A healthy machine whose load cycles between 40 and 100. Each tag but the load has noise of 0.5. */
export function machine(
  count: number,
  seed = 1,
  loadAt = (row: number) => 70 + 30 * Math.sin(row / 15),
): Rows {
  const random = createRandom(seed);
  const values = Array.from({ length: count }, (_, row) => {
    const load = loadAt(row);
    const clean = [0.5 * load, 0.8 * load, 0.004 * load * load, 40 + 0.2 * load, 5 + 0.1 * load];
    return [load + 0.05 * random.normal(), ...clean.map((value) => value + 0.5 * random.normal())];
  });
  return table(TAGS, values);
}

export function table(tags: string[], values: number[][]): Rows {
  const times = Float64Array.from(values, (_, row) => row * MINUTE);
  return { tags, count: values.length, values: Float64Array.from(values.flat()), times, segmentStarts: [0] };
}

export function alter(
  rows: Rows,
  tag: string,
  from: number,
  to: number,
  change: (value: number, row: number) => number,
): Rows {
  const values = rows.values.slice();
  for (let row = from; row < Math.min(to, rows.count); row++) {
    const cell = row * rows.tags.length + rows.tags.indexOf(tag);
    values[cell] = change(values[cell], row);
  }
  return { ...rows, values };
}

export function withTag(rows: Rows, tag: string, valueAt: (row: number) => number): Rows {
  const width = rows.tags.length;
  const values = Array.from(rows.times, (_, row) => [
    ...rows.values.subarray(row * width, (row + 1) * width),
    valueAt(row),
  ]);
  return { ...table([...rows.tags, tag], values), times: rows.times };
}

export const train = (detector: Detector, rows: Rows, settings: object = {}) =>
  trainModel({ detector, rows, settings, sensitivity: false });

export const ones = (flags: ArrayLike<number>, from = 0, to = flags.length) =>
  Array.from(flags).slice(from, to).filter(Boolean).length;

/** Scores a row by its first z-scored value, so that a test can write the scores that it wants. */
export const firstValue: Detector = defineDetector({
  manifest: {
    id: 'first-value',
    name: 'First value',
    description: 'For tests.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: z.strictObject({}),
    capabilities: {},
  },
  minRows: () => 5,
  fit: () => null,
  score: (_, { values, count, tags }) => ({
    statistic: Float64Array.from({ length: count }, (_, row) => values[row * tags.length]),
    expected: new Float64Array(values.length),
    state: undefined,
  }),
});

/** Standard normal noise in one tag, with the given correlation from row to row. */
export function noise(count: number, seed = 1, correlation = 0): Rows {
  const random = createRandom(seed);
  let value = random.normal();
  const next = () => (value = correlation * value + Math.sqrt(1 - correlation ** 2) * random.normal());
  return table(
    ['x'],
    Array.from({ length: count }, () => [next()]),
  );
}

export const series = (values: number[]): Rows =>
  table(
    ['x'],
    values.map((value) => [value]),
  );

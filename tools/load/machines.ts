import { builtInDetectors, defaultDetectorId } from '@prodrome/detectors';
import { trainModel } from '@prodrome/engine';
import { createRandom } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import { type Trained, toTrained } from '../../apps/server/dist/modelling/versions/trained.js';

export const [TAGS, MINUTE] = [20, 60_000];
/** Enough to give a model file, and so a row's work, the size that a year's history does. */
export const HISTORY = 1_000;
export const FIRST_TAGS = Array.from({ length: TAGS }, (_, tag) => `first.${tag}`);

/** Each machine has its own levels and swings. The noise is in standard deviations. */
export const reading = (machine: number, row: number, tag: number, noise: number): number =>
  50 + (machine % 37) + (5 + tag + (machine % 5)) * Math.sin(row / 40 + (tag % 3) + machine) + 0.3 * noise;

export function healthyRows(machine: number, start: number): Rows {
  const random = createRandom(machine + 1);
  return {
    tags: FIRST_TAGS,
    count: HISTORY,
    times: Float64Array.from({ length: HISTORY }, (_, row) => start + row * MINUTE),
    values: Float64Array.from({ length: HISTORY * TAGS }, (_, cell) =>
      reading(machine, Math.floor(cell / TAGS), cell % TAGS, random.normal()),
    ),
    segmentStarts: [0],
  };
}

/** Runs in a worker thread. The report's trials are left out, since scoring does not read them. */
export default function trainMachine({ machine, start }: { machine: number; start: number }): Trained {
  const detector = builtInDetectors.find(({ manifest }) => manifest.id === defaultDetectorId)!;
  const model = trainModel({ detector, rows: healthyRows(machine, start), sensitivity: false });
  return toTrained(detector, model, String(machine));
}

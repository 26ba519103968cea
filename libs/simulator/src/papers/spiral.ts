import type { Rows } from '@prodrome/sdk';
import { normalAt, streamOf } from '../noise.ts';
import { MINUTE } from '../time.ts';
import { type Example, tabulate } from './example.ts';

const ROWS = 500;
const GROWTH = 0.2;

export interface SpiralOptions {
  /** Added to t in the second half. The paper's is -4; -2π lands on the turn before. */
  readonly shift?: number;
  /** The noise's standard deviation, which the paper does not give. The default is 0.1. */
  readonly noise?: number;
  readonly seed?: number;
}

/** Equation 4 of Feng et al.: two turns of a growing spiral, run once healthy and once shifted from halfway. */
export function spiralExample({ shift = -4, noise = 0.1, seed = 1 }: SpiralOptions = {}): Example {
  const faultStart = ROWS / 2;
  const run = (name: string, lateShift: number): Rows => {
    const stream = streamOf(seed, name);
    return tabulate(['x1', 'x2'], ROWS, MINUTE, (row) => {
      const angle = (4 * Math.PI * row) / (ROWS - 1);
      const radius = Math.exp(GROWTH * (angle + (row >= faultStart ? lateShift : 0)));
      return [Math.cos(angle), Math.sin(angle)].map(
        (part, axis) => radius * part + noise * normalAt(stream, 2 * row + axis),
      );
    });
  };
  return { train: run('train', 0), test: run('test', shift), faultStart };
}

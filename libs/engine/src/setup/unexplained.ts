import { evenlySpaced, mean } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';

const SAMPLE_ROWS = 5000;
/** Under this share of its variance, what is left of a tag is rounding error. */
const NOTHING_LEFT = 1e-9;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < a.length; row++) sum += a[row] * b[row];
  return sum;
}

/** What is left of each z-scored tag, in a sample of rows, as the straight-line effect of one after another is taken out. */
export class Unexplained {
  readonly sampled: readonly number[];
  readonly columns: readonly Float64Array[];

  constructor({ tags, values, count }: Rows) {
    this.sampled = evenlySpaced(count, SAMPLE_ROWS);
    this.columns = tags.map((_, column) => {
      const own = Float64Array.from(this.sampled, (row) => values[row * tags.length + column]);
      const centre = mean(own);
      return own.map((value) => value - centre);
    });
  }

  /** The share of a tag's variance that is still unexplained. */
  left(column: number): number {
    return dot(this.columns[column], this.columns[column]) / this.sampled.length;
  }

  correlation(a: number, b: number): number {
    const [leftA, leftB] = [this.left(a), this.left(b)];
    if (Math.min(leftA, leftB) < NOTHING_LEFT) return 0;
    return dot(this.columns[a], this.columns[b]) / this.sampled.length / Math.sqrt(leftA * leftB);
  }

  /** The others by the share of what is left of them that this tag explains, greatest first. */
  followers(column: number, others: readonly number[]): { column: number; share: number }[] {
    return others
      .filter((other) => other !== column)
      .map((other) => ({ column: other, share: this.correlation(column, other) ** 2 }))
      .sort((a, b) => b.share - a.share);
  }

  takeOut(column: number): void {
    if (this.left(column) < NOTHING_LEFT) return;
    const cause = this.columns[column].slice();
    const size = dot(cause, cause);
    for (const own of this.columns) {
      const slope = dot(own, cause) / size;
      for (let row = 0; row < own.length; row++) own[row] -= slope * cause[row];
    }
  }
}

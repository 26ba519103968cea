import type { Rows } from '@prodrome/sdk';
import { POSTGRES_EPOCH_MS } from './copy-rows.ts';

const PAIR_BYTES = 16;

/** One tag's samples, thinned to the last of each interval, which is all that alignment uses. NaN is a bad sample. */
export class IntervalSamples {
  readonly times: number[] = [];
  readonly values: number[] = [];
  /** Of each interval's good samples. */
  private readonly sums: number[] = [];
  private readonly counts: number[] = [];

  constructor(private readonly intervalMs: number) {}

  get lastTime(): number {
    return this.times.at(-1) ?? -Infinity;
  }

  /** Takes the next times and values, in PostgreSQL's binary form. Returns how many there were. */
  add(pairs: Buffer | null): number {
    if (!pairs) return 0;
    const { times, values, sums, counts } = this;
    const view = new DataView(pairs.buffer, pairs.byteOffset, pairs.length);
    let [last, end] = [times.length - 1, this.endOf(this.lastTime)];
    for (let at = 0; at < pairs.length; at += PAIR_BYTES) {
      const microseconds = view.getInt32(at) * 2 ** 32 + view.getUint32(at + 4);
      const [time, value] = [Math.round(microseconds / 1000) + POSTGRES_EPOCH_MS, view.getFloat64(at + 8)];
      if (time > end) {
        end = this.endOf(time);
        sums[++last] = 0;
        counts[last] = 0;
      }
      times[last] = time;
      values[last] = value;
      if (Number.isNaN(value)) continue;
      sums[last] += value;
      counts[last]++;
    }
    return pairs.length / PAIR_BYTES;
  }

  /** Puts each interval's mean in place of its last sample, unless that is bad: the sensor has failed since the others. */
  averageInto(rows: Rows, column: number): void {
    let row = 0;
    this.counts.forEach((count, index) => {
      const end = this.endOf(this.times[index]);
      while (rows.times[row] < end) row++;
      if (count > 1 && rows.times[row] === end && !Number.isNaN(this.values[index]))
        rows.values[row * rows.tags.length + column] = this.sums[index] / count;
    });
  }

  private endOf(time: number): number {
    return Math.ceil(time / this.intervalMs) * this.intervalMs;
  }
}

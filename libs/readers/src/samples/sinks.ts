import type { Rows } from '@prodrome/sdk';
import { FileProblem } from '../problem.ts';
import type { SampleBatch, SeriesSet } from '../results.ts';
import type { SampleSink } from './sample-reader.ts';

/** 2 GB of doubles. */
const MAX_CELLS = 250_000_000;

function checkSize(cells: number): void {
  if (cells <= MAX_CELLS) return;
  throw new FileProblem(
    'there are over 250 million cells, too many to hold at once. Split the file, or import it into the server.',
  );
}

function grown<List extends Float64Array | Uint32Array | Uint16Array>(list: List, length: number): List {
  const larger = new (list.constructor as new (length: number) => List)(length);
  larger.set(list);
  return larger;
}

export const DISCARD: SampleSink = { startRow() {}, add() {} };

/** Holds samples in file order until they are taken. */
export class BatchSink implements SampleSink {
  count = 0;
  private tagIndexes = new Uint32Array(1024);
  private times = new Float64Array(1024);
  private values = new Float64Array(1024);
  private reasonIndexes = new Uint16Array(1024);

  startRow(): void {}

  add(tag: number, time: number, value: number, reason: number): void {
    const at = this.count++;
    if (at === this.times.length) {
      checkSize(2 * at);
      this.tagIndexes = grown(this.tagIndexes, 2 * at);
      this.times = grown(this.times, 2 * at);
      this.values = grown(this.values, 2 * at);
      this.reasonIndexes = grown(this.reasonIndexes, 2 * at);
    }
    this.tagIndexes[at] = tag;
    this.times[at] = time;
    this.values[at] = value;
    this.reasonIndexes[at] = reason;
  }

  take(tags: readonly string[], reasons: readonly string[]): SampleBatch {
    const { count } = this;
    this.count = 0;
    return {
      type: 'samples',
      count,
      tags,
      tagIndexes: this.tagIndexes.slice(0, count),
      times: this.times.slice(0, count),
      values: this.values.slice(0, count),
      reasons: [...reasons],
      reasonIndexes: this.reasonIndexes.slice(0, count),
    };
  }

  toSeries(tags: readonly string[]): SeriesSet['series'] {
    const counts = new Uint32Array(tags.length);
    for (let at = 0; at < this.count; at++) counts[this.tagIndexes[at]]++;
    const series = tags.map((tag, index) => ({
      tag,
      times: new Float64Array(counts[index]),
      values: new Float64Array(counts[index]),
    }));
    for (let at = this.count - 1; at >= 0; at--) {
      const index = this.tagIndexes[at];
      series[index].times[--counts[index]] = this.times[at];
      series[index].values[counts[index]] = this.values[at];
    }
    return series.map(({ tag, times, values }) => {
      if (isRising(times)) return { tag, times, values };
      const order = timeOrder(times).filter((at, place, all) => times[at] !== times[all[place + 1]]);
      return {
        tag,
        times: Float64Array.from(order, (at) => times[at]),
        values: Float64Array.from(order, (at) => values[at]),
      };
    });
  }
}

/** Fills a table directly. */
export class TableSink implements SampleSink {
  private readonly width: number;
  private readonly keepRepeats: boolean;
  private count = 0;
  private times = new Float64Array(0);
  private values = new Float64Array(0);
  /** Tells an empty cell from a bad one, since only the bad one replaces an earlier value. */
  private readonly badCells: number[] = [];
  private offset = 0;

  constructor(width: number, keepRepeats: boolean) {
    this.width = width;
    this.keepRepeats = keepRepeats;
  }

  /** Makes room for the whole file at once, judging by the share read, to save copying as the table grows. */
  expect(done: number): void {
    const rows = Math.ceil((1.03 * this.count) / done);
    if (done < 1 && this.count > 0.8 * this.times.length && rows * this.width <= MAX_CELLS)
      this.reserve(Math.min(rows, 64 * this.count));
  }

  startRow(time: number): void {
    if (!this.keepRepeats && this.count > 0 && this.times[this.count - 1] === time) return;
    if (this.count === this.times.length) {
      checkSize((this.count + 1) * this.width);
      this.reserve(Math.ceil(1.5 * this.count) + 64);
    }
    this.offset = this.count * this.width;
    this.times[this.count++] = time;
    this.values.fill(NaN, this.offset, this.offset + this.width);
  }

  add(tag: number, _time: number, value: number, reason: number): void {
    this.values[this.offset + tag] = value;
    if (reason !== 0) this.badCells.push(this.offset + tag);
  }

  private reserve(rows: number): void {
    if (rows <= this.times.length) return;
    this.times = grown(this.times.subarray(0, this.count), rows);
    this.values = grown(this.values.subarray(0, this.count * this.width), rows * this.width);
  }

  toRows(tags: readonly string[]): Rows {
    const { width } = this;
    const times = this.times.subarray(0, this.count);
    const values = this.values.subarray(0, this.count * width);
    if (times.every((time, row) => row === 0 || time >= times[row - 1]))
      return { tags, count: this.count, times, values, segmentStarts: [0] };
    const isBad = new Uint8Array(values.length);
    for (const cell of this.badCells) isBad[cell] = 1;
    const sorted = new TableSink(width, this.keepRepeats);
    for (const row of timeOrder(times)) {
      sorted.startRow(times[row]);
      for (let tag = 0, cell = row * width; tag < width; tag++, cell++) {
        if (isBad[cell] || !Number.isNaN(values[cell])) sorted.add(tag, times[row], values[cell], 0);
      }
    }
    return sorted.toRows(tags);
  }
}

function isRising(times: Float64Array): boolean {
  for (let at = 1; at < times.length; at++) if (times[at] <= times[at - 1]) return false;
  return true;
}

/** Equal times stay in file order. */
function timeOrder(times: Float64Array): Uint32Array {
  return Uint32Array.from(times.keys()).sort((a, b) => times[a] - times[b] || a - b);
}

/** Puts series side by side, on every time that any of them has. */
export function seriesToRows(series: SeriesSet['series'], rowCount: number): Rows {
  checkSize(rowCount * series.length);
  const all = new Float64Array(series.reduce((sum, one) => sum + one.times.length, 0));
  series.reduce((offset, one) => (all.set(one.times, offset), offset + one.times.length), 0);
  const times = all.sort().filter((time, at) => time !== all[at - 1]);
  const values = new Float64Array(times.length * series.length).fill(NaN);
  series.forEach((one, column) => {
    for (let at = 0, row = 0; at < one.times.length; row++) {
      if (times[row] === one.times[at]) values[row * series.length + column] = one.values[at++];
    }
  });
  return { tags: series.map(({ tag }) => tag), count: times.length, times, values, segmentStarts: [0] };
}

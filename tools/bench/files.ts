// The files that both sides of a comparison read.
import type { Rows } from '@prodrome/sdk';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, type DataSet } from './data.ts';

const START = Date.UTC(2026, 0, 1);
const MINUTE = 60_000;
const LINES_A_WRITE = 5000;

type Part = 'train' | 'test';

function toRows(values: Float64Array, { tags, trainRows }: DataSet, part: Part): Rows {
  const count = values.length / tags;
  const first = part === 'train' ? 0 : trainRows;
  return {
    tags: Array.from({ length: tags }, (_, tag) => `tag-${tag + 1}`),
    count,
    values,
    times: Float64Array.from({ length: count }, (_, row) => START + (first + row) * MINUTE),
    segmentStarts: [0],
  };
}

export function writeData(folder: string, data: DataSet): void {
  const values = generate(data);
  writeFileSync(join(folder, 'train.f64'), values.subarray(0, data.trainRows * data.tags));
  writeFileSync(join(folder, 'test.f64'), values.subarray(data.trainRows * data.tags));
}

export function readRows(folder: string, data: DataSet, part: Part): Rows {
  const { buffer, byteOffset, length } = readFileSync(join(folder, `${part}.f64`));
  return toRows(new Float64Array(buffer, byteOffset, length / 8), data, part);
}

export function writeCsv(folder: string, data: DataSet, part: Part): void {
  const { tags, count, values, times } = readRows(folder, data, part);
  const file = join(folder, `${part}.csv`);
  const line = (row: number): string => {
    const readings = Array.from(values.subarray(row * tags.length, (row + 1) * tags.length), (value) =>
      (100 + 10 * value).toFixed(3),
    );
    return `${new Date(times[row]).toISOString()},${readings.join(',')}\n`;
  };
  writeFileSync(file, `time,${tags.join(',')}\n`);
  for (let start = 0; start < count; start += LINES_A_WRITE) {
    appendFileSync(
      file,
      Array.from({ length: Math.min(LINES_A_WRITE, count - start) }, (_, row) => line(start + row)).join(''),
    );
  }
}

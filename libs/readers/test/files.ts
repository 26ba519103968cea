import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSeries, type FileSummary, type ReadRequest } from '../src/index.ts';

const folder = mkdtempSync(join(tmpdir(), 'prodrome-readers-'));
afterAll(() => rmSync(folder, { recursive: true }));
let count = 0;

export type Content = string | Buffer | string[];

/** Saves under a name that says nothing of the format. A list is the file's lines. */
export function save(content: Content): string {
  const path = join(folder, String(count++));
  writeFileSync(path, Array.isArray(content) ? `${content.join('\n')}\n` : content);
  return path;
}

export type Samples = Record<string, [time: string, value: number][]>;

export async function read(
  content: Content,
  request: ReadRequest = {},
): Promise<{ samples: Samples; summary: FileSummary; notices: string }> {
  const { series, summary } = await readSeries(save(content), { name: 'export.csv', ...request });
  const samples: Samples = {};
  for (const { tag, times, values } of series) {
    samples[tag] = [...times].map((time, at) => [
      new Date(time).toISOString().replace('.000', ''),
      values[at],
    ]);
  }
  return { samples, summary, notices: summary.notices.join('\n') };
}

export const valuesOf = (samples: Samples): Record<string, number[]> =>
  Object.fromEntries(Object.entries(samples).map(([tag, list]) => [tag, list.map(([, value]) => value)]));

export const timesOf = (samples: Samples): string[] => Object.values(samples)[0].map(([time]) => time);

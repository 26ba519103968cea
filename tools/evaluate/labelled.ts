import { readTable } from '@prodrome/readers';
import { pickTags, type Rows } from '@prodrome/sdk';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const TRUTH_COLUMNS = ['fault', 'anomaly'];
const NOT_TAGS = [...TRUTH_COLUMNS, 'changepoint'];

export interface Labelled {
  readonly rows: Rows;
  /** 1 where the row is faulty. Empty where the file does not say. */
  readonly truth: Float64Array;
}

export async function read(...path: string[]): Promise<Labelled> {
  const { rows } = await readTable(join(...path), { keepRepeats: true });
  return {
    rows: pickTags(
      rows,
      rows.tags.filter((tag) => !NOT_TAGS.includes(tag)),
    ),
    truth: pickTags(
      rows,
      rows.tags.filter((tag) => TRUTH_COLUMNS.includes(tag)),
    ).values,
  };
}

export const namesIn = (folder: string, pattern: RegExp = /./): string[] =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .sort();

export const readAll = (folder: string, pattern: RegExp): Promise<Labelled[]> =>
  Promise.all(namesIn(folder, pattern).map((name) => read(folder, name)));

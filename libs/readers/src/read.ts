import { InputError } from '@prodrome/sdk';
import { readFile } from 'node:fs/promises';
import { checkOptions, type ReadRequest } from './options.ts';
import type { FileSummary, ReadEvent, SeriesSet, Table } from './results.ts';

/** Reads a plain wide table with ISO times. */
export async function readTable(path: string, request: ReadRequest = {}): Promise<Table> {
  checkOptions(request);
  const file = request.name ?? path;
  const text = await readFile(path, 'utf8').catch(() => {
    throw new InputError(`${file}: cannot be opened.`);
  });
  const lines = text.trim().split(/\r?\n/);
  const delimiter = lines[0].includes(';') ? ';' : ',';
  const [header, ...body] = lines.map((line) => line.split(delimiter));
  if (body.length === 0) throw new InputError(`${file}: has no data rows.`);
  const hasTime = /^\d{4}-/.test(body[0][0]);
  const tags = header.slice(Number(hasTime));
  const times = Float64Array.from(body, ([time], row) => {
    const ms = hasTime ? Date.parse(`${time.replace(' ', 'T').replace(/Z$/, '')}Z`) : row * 1000;
    if (Number.isNaN(ms)) throw new InputError(`${file}, line ${row + 2}: "${time}" is not a time.`);
    return ms;
  });
  const values = Float64Array.from(
    body.flatMap((cells) => tags.map((_, at) => Number(cells[at + Number(hasTime)] || NaN))),
  );
  const units = tags.map((tag) => /\((.+)\)$/.exec(tag)?.[1] ?? null);
  const notices = hasTime ? [] : ['There is no time column, so rows are counted.'];
  const iso = (row: number): string | null => (hasTime ? new Date(times[row]).toISOString() : null);
  const summary: FileSummary = {
    ...{ file, hasTime, notices, rows: body.length, samples: values.length, skipped: [], preview: [] },
    ...{ first: iso(0), last: iso(body.length - 1) },
    format: {
      ...{ type: 'text', gzip: false, encoding: 'utf-8', delimiter, decimal: '.', sheet: null, sheets: [] },
      ...{ layout: 'wide', headerLine: 1, columns: [], dateOrder: null, timezone: 'UTC' },
    },
    tags: tags.map((name, column) => {
      const bad = values.filter((value, at) => at % tags.length === column && Number.isNaN(value)).length;
      const rest = { description: null, badReasons: [], min: null, max: null, states: [], suspectValues: [] };
      return { name, unit: units[column], good: body.length - bad, bad, ...rest };
    }),
  };
  return {
    rows: { tags, count: body.length, values, times, segmentStarts: [0] },
    units,
    hasTime,
    notices,
    summary,
  };
}

export async function inspectFile(path: string, request: ReadRequest = {}): Promise<FileSummary> {
  return (await readTable(path, request)).summary;
}

export async function readSeries(path: string, request: ReadRequest = {}): Promise<SeriesSet> {
  const { rows, summary } = await readTable(path, request);
  const series = rows.tags.map((tag, column) => ({
    tag,
    times: rows.times,
    values: rows.times.map((_, row) => rows.values[row * rows.tags.length + column]),
  }));
  return { series, summary };
}

export async function* readSamples(path: string, request: ReadRequest = {}): AsyncGenerator<ReadEvent> {
  const { series, summary } = await readSeries(path, request);
  if (!summary.hasTime) throw new InputError(`${summary.file}: has no time column.`);
  const tags = series.map(({ tag }) => tag);
  for (const [index, { times, values }] of series.entries()) {
    const tagIndexes = new Uint32Array(times.length).fill(index);
    const reasonIndexes = Uint16Array.from(values, (value) => Number(Number.isNaN(value)));
    yield {
      type: 'samples',
      count: times.length,
      tags,
      tagIndexes,
      times,
      values,
      reasons: ['', 'Not a number'],
      reasonIndexes,
    };
  }
  yield { type: 'summary', summary };
}

import { stateCode } from '@prodrome/sdk';
import type { SampleItem } from '../samples/sample-list.ts';
import { MAX_SAMPLES_PER_REQUEST } from '../samples/samples.schemas.ts';
import { tagNameInput } from '../tags/tags.schemas.ts';
import { BadLine, type Point, readPoints, tooMany } from './line-protocol.ts';

/** Nanoseconds in each precision, by its names in both versions of InfluxDB's API. */
export const PRECISIONS = {
  n: 1n,
  ns: 1n,
  u: 1_000n,
  us: 1_000n,
  ms: 1_000_000n,
  s: 1_000_000_000n,
  m: 60_000_000_000n,
  h: 3_600_000_000_000n,
};
export type Precision = keyof typeof PRECISIONS;

const EARLIEST = Date.UTC(1971, 0);
const LATEST = Date.UTC(2262, 0);
const MAX_REASON = 200;
const MAX_BAD_LINES = 20_000;
const GOOD = /^(ok|good)|StatusGood/i;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function timeOf({ line, timestamp }: Point, precision: Precision, now: number): number {
  if (timestamp === undefined) return now;
  const time = Number((timestamp * PRECISIONS[precision]) / PRECISIONS.ms);
  if (time >= EARLIEST && time < LATEST) return time;
  throw new BadLine(
    line,
    `${timestamp} is not between 1971 and 2261 in the precision "${precision}". Give the right precision`,
  );
}

/** PostgreSQL holds neither U+0000 nor half a surrogate pair. */
const asReason = (text: string): string => text.slice(0, MAX_REASON).replaceAll('\0', '').toWellFormed();

/** Text is a number, on or off, or else the reason for a bad sample. */
function readingOf(given: number | string): Pick<SampleItem, 'value' | 'quality'> {
  if (typeof given === 'number') return { value: given };
  const text = asReason(given.trim());
  if (DECIMAL.test(text)) return { value: Number(text) };
  const code = stateCode(text);
  return code <= 1 ? { value: code } : { value: null, quality: text };
}

function samplesOf(point: Point, time: number): SampleItem[] {
  const tagValues = point.tags.toSorted(([a], [b]) => (a < b ? -1 : 1)).map(([, value]) => value);
  const series = [point.measurement, ...tagValues].join('.');
  const quality = point.fields.find(
    ([key, value]) => key.toLowerCase() === 'quality' && typeof value === 'string',
  );
  const stated = asReason(String(quality?.[1] ?? 'good'));
  return point.fields
    .filter((field) => field !== quality)
    .map(([key, value]) => {
      const { data: tag } = tagNameInput.safeParse(key === 'value' ? series : `${series}.${key}`);
      if (tag === undefined) throw new BadLine(point.line, "a tag's name must have from 1 to 500 characters");
      if (/[\0\uFFFD]/.test(tag)) throw new BadLine(point.line, "a tag's name is not UTF-8 text");
      return { tag, time, ...readingOf(value), ...(!GOOD.test(stated) && { quality: stated }) };
    });
}

/** A sample for each field, of the tag named `measurement.tag values.field`. A field called `value` adds nothing. */
export function toSamples(
  text: string,
  precision: Precision,
  now: number,
): { samples: SampleItem[]; badLines: string[] } {
  const samples: SampleItem[] = [];
  const badLines: string[] = [];
  for (const point of readPoints(text)) {
    try {
      if (point instanceof BadLine) throw point;
      if (samples.length + point.fields.length > MAX_SAMPLES_PER_REQUEST)
        throw tooMany(MAX_SAMPLES_PER_REQUEST, 'fields');
      for (const sample of samplesOf(point, timeOf(point, precision, now))) samples.push(sample);
    } catch (error) {
      if (!(error instanceof BadLine)) throw error;
      if (badLines.push(error.message) > MAX_BAD_LINES)
        throw tooMany(MAX_BAD_LINES, `lines that cannot be read (${badLines[0]})`);
    }
  }
  return { samples, badLines };
}

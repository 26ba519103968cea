import { unitConversion } from '@prodrome/readers';
import type { TimeRange } from '@prodrome/sdk';
import type { SampleColumns } from '../timeseries/sample-columns.ts';
import type { Examination, Extent, SpooledFile } from './examine.task.ts';
import type { Destination } from './import.entity.ts';
import { unspool } from './spool.ts';

/** How one file's column reaches its tag. Samples in either time range are `doubtful`; the rest are `fresh`. */
export interface Route {
  readonly tagId: number;
  readonly convert: ((value: number) => number) | undefined;
  /** Where the files may have a time twice. */
  readonly repeats: TimeRange;
  /** Where the tag has samples already. */
  readonly stored: TimeRange;
}

export interface SortedSamples {
  /** Each is the only one for its tag and time, in the files and in the store. */
  readonly fresh: SampleColumns;
  readonly doubtful: SampleColumns;
}

export const NO_TIME: TimeRange = { from: Infinity, to: -Infinity };

/** Each COPY is a subtransaction, of which PostgreSQL tracks 64 cheaply; and a tag's samples go in together. */
const SAMPLES_AT_ONCE = 400_000;

/** The files' extents by the tag to store. Where two of them overlap, a time may repeat. */
export function extentsByTag(
  { files }: Examination,
  destinations: readonly Destination[],
): Map<string, Extent> {
  const tagOf = new Map(destinations.map(({ name, tag }) => [name, tag]));
  const parts = files.flatMap(({ tags }) =>
    tags.flatMap(({ name, extent }) => {
      const tag = tagOf.get(name);
      return extent && tag !== undefined ? { tag, ...extent } : [];
    }),
  );
  const extents = new Map<string, Extent>();
  for (const { tag, ...next } of parts.sort((a, b) => a.from - b.from)) {
    const known = extents.get(tag);
    const overlap =
      known && next.from <= known.to ? { from: next.from, to: Math.min(next.to, known.to) } : NO_TIME;
    extents.set(tag, {
      from: known?.from ?? next.from,
      to: Math.max(known?.to ?? -Infinity, next.to),
      repeatsFrom: Math.min(known?.repeatsFrom ?? Infinity, next.repeatsFrom, overlap.from),
      repeatsTo: Math.max(known?.repeatsTo ?? -Infinity, next.repeatsTo, overlap.to),
    });
  }
  return extents;
}

export function converterOf(
  { name, valuesIn, assumedUnit }: Destination,
  unit: string | null,
): Route['convert'] {
  const conversion = unitConversion(unit ?? assumedUnit, valuesIn, name);
  return conversion.kind === 'certain' ? conversion.convert : undefined;
}

class Gathered {
  count = 0;
  private readonly tagIds: Int32Array;
  private readonly times: Float64Array;
  private readonly values: Float64Array;
  private readonly reasonIndexes: Uint16Array;

  constructor(room: number) {
    this.tagIds = new Int32Array(room);
    this.times = new Float64Array(room);
    this.values = new Float64Array(room);
    this.reasonIndexes = new Uint16Array(room);
  }

  add(tagId: number, time: number, value: number, reason: number): void {
    const at = this.count++;
    this.tagIds[at] = tagId;
    this.times[at] = time;
    this.values[at] = value;
    this.reasonIndexes[at] = reason;
  }

  take(reasons: readonly string[]): SampleColumns {
    const { count } = this;
    this.count = 0;
    return {
      tagIds: this.tagIds.subarray(0, count),
      times: this.times.subarray(0, count),
      values: this.values.subarray(0, count),
      reasonIndexes: this.reasonIndexes.subarray(0, count),
      reasons,
    };
  }
}

/** A file's samples, in its order. A column with no route is left out. A result lasts until the second after it is asked for. */
export async function* sortSamples(
  { path, counts, reasons }: SpooledFile,
  routes: readonly (Route | undefined)[],
): AsyncGenerator<SortedSamples> {
  const room = Math.min(
    SAMPLES_AT_ONCE,
    counts.reduce((sum, count) => sum + count, 0),
  );
  let [fresh, doubtful, ...taken] = Array.from({ length: 4 }, () => new Gathered(room));
  const take = (): SortedSamples => {
    [fresh, doubtful, taken] = [taken[0], taken[1], [fresh, doubtful]];
    return { fresh: taken[0].take(reasons), doubtful: taken[1].take(reasons) };
  };
  for await (const { count, tagIndexes, times, values, reasonIndexes } of unspool(path, counts)) {
    for (let at = 0; at < count; at++) {
      const route = routes[tagIndexes[at]];
      if (!route) continue;
      const { tagId, convert, repeats, stored } = route;
      const time = times[at];
      const isDoubtful =
        (time >= repeats.from && time <= repeats.to) || (time >= stored.from && time <= stored.to);
      (isDoubtful ? doubtful : fresh).add(
        tagId,
        time,
        convert ? convert(values[at]) : values[at],
        reasonIndexes[at],
      );
      if (fresh.count + doubtful.count === room) yield take();
    }
  }
  if (fresh.count + doubtful.count > 0) yield take();
}

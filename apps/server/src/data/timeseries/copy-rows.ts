import { MAX_VALUE, TOO_LARGE } from './sample-columns.ts';
import type { ChangedRange, SampleColumns } from './samples.repository.ts';

const HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
export const POSTGRES_EPOCH_MS = Date.UTC(2000, 0, 1);
/** The count of fields, five lengths, a tag, a time, a value and an import. */
const ROW_BYTES = 2 + 5 * 4 + 4 + 8 + 8 + 4;
const PIECE_ROWS = 6_000;
const NULL = -1;

export const COPY_COLUMNS = 'tag_id, time, value, quality, import_number';

/** The samples' places, tag by tag. The index takes them faster so, and concurrent writers lock alike. */
function placesByTag({ tagIds }: SampleColumns, ranges: readonly ChangedRange[]): Uint32Array {
  const cursors = new Map<number, { next: number }>();
  let next = 0;
  for (const { tagId, count } of ranges.toSorted((a, b) => a.tagId - b.tagId)) {
    cursors.set(tagId, { next });
    next += count;
  }
  const places = new Uint32Array(tagIds.length);
  let cursor: { next: number } | undefined;
  for (let at = 0; at < tagIds.length; at++) {
    if (at === 0 || tagIds[at] !== tagIds[at - 1]) cursor = cursors.get(tagIds[at]);
    if (cursor) places[cursor.next++] = at;
  }
  return places;
}

/** The last buffer that was sent. A new one for each COPY would have V8 collect the whole heap every million samples. */
let spare: WeakRef<Buffer> | undefined;

/**
 * Gives `send` the samples in the binary form of PostgreSQL's COPY, in pieces, so that it works on one while the next
 * is made. They are overwritten once `send` has succeeded.
 */
export async function withCopyRows(
  samples: SampleColumns,
  ranges: readonly ChangedRange[],
  importNumber: number | null,
  send: (pieces: Iterable<Buffer>) => Promise<void>,
): Promise<void> {
  const reasons = [...samples.reasons, TOO_LARGE].map((reason) => Buffer.from(reason));
  const { values, reasonIndexes } = samples;
  let size = ROW_BYTES * values.length;
  for (let at = 0; at < values.length; at++) {
    if (Math.abs(values[at]) > MAX_VALUE) size += TOO_LARGE.length;
    else if (reasonIndexes[at]) size += reasons[reasonIndexes[at]].length;
  }
  const used = spare?.deref();
  spare = undefined;
  const buffer = used && used.length >= size ? used : Buffer.allocUnsafeSlow(size);
  await send(pieces(buffer, samples, placesByTag(samples, ranges), reasons, importNumber));
  spare = new WeakRef(buffer);
}

function* pieces(
  buffer: Buffer,
  { tagIds, times, values, reasonIndexes }: SampleColumns,
  places: Uint32Array,
  reasons: readonly Buffer[],
  importNumber: number | null,
): Generator<Buffer> {
  const view = new DataView(buffer.buffer);
  function putRow(start: number, at: number): number {
    const isTooLarge = Math.abs(values[at]) > MAX_VALUE;
    view.setInt16(start, 5);
    view.setInt32(start + 2, 4);
    view.setInt32(start + 6, tagIds[at]);
    view.setInt32(start + 10, 8);
    setMicroseconds(view, start + 14, Math.round(times[at]) - POSTGRES_EPOCH_MS);
    let end = start + 22;

    const hasValue = !isTooLarge && !Number.isNaN(values[at]);
    view.setInt32(end, hasValue ? 8 : NULL);
    if (hasValue) view.setFloat64(end + 4, values[at]);
    end += hasValue ? 12 : 4;

    const reason = isTooLarge ? reasons.length - 1 : reasonIndexes[at];
    view.setInt32(end, reason ? reasons[reason].length : NULL);
    end += 4 + (reason ? reasons[reason].copy(buffer, end + 4) : 0);

    view.setInt32(end, importNumber === null ? NULL : 4);
    if (importNumber !== null) view.setInt32(end + 4, importNumber);
    return end + (importNumber === null ? 4 : 8);
  }

  yield HEADER;
  for (let done = 0, start = 0; done < places.length; done += PIECE_ROWS) {
    const end = places.subarray(done, done + PIECE_ROWS).reduce(putRow, start);
    yield buffer.subarray(start, end);
    start = end;
  }
  yield Buffer.from([0xff, 0xff]);
}

/** In two halves, since microseconds outgrow a double's whole numbers and a BigInt for each would be slow. */
function setMicroseconds(view: DataView, offset: number, ms: number): void {
  const high = Math.floor(ms / 2 ** 32);
  const low = (ms - high * 2 ** 32) * 1000;
  view.setInt32(offset, high * 1000 + Math.floor(low / 2 ** 32));
  view.setUint32(offset + 4, low >>> 0);
}

import { stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { ReadOptions } from '../options.ts';
import { FileProblem } from '../problem.ts';
import { CHUNK_BYTES, readBytes, readHead, type Chunk, type OpenBytes, type Stored } from './bytes.ts';
import type { Source } from './row.ts';
import { openSheets } from './sheet-source.ts';
import { openText } from './text-source.ts';
import { openWorkbook } from './workbook.ts';
import { listZip, type ZipEntry } from './zip.ts';

/** A file is one table, a workbook's sheets of which one is to be read, or an archive of files. */
export type Content = { readonly sources: readonly Source[] } | { readonly entries: readonly ZipEntry[] };

const [ZIP, PARQUET, OLD_WORKBOOK, GZIP] = ['504b0304', '50415231', 'd0cf11e0', '1f8b'];

const magicOf = async (open: OpenBytes): Promise<string> =>
  (await readHead(open, 4)).head.toString('hex', 0, 4);

/** Tells the format by the content. Only the bytes that are there now are read, should the file be growing. */
export async function openFile(path: string, options: ReadOptions): Promise<Content> {
  const stats = await stat(path);
  if (stats.isDirectory())
    throw new FileProblem('this is a folder. Name the files in it, or a zip archive of it.');
  if (!stats.isFile())
    throw new FileProblem('this is a pipe or a device, which cannot be read twice. Save it as a file.');
  return openStored(path, stats.size, options);
}

export async function openStored(stored: Stored, size: number, options: ReadOptions): Promise<Content> {
  const magic = await magicOf(() => readBytes(stored, 0, Math.min(size, 4)));
  // Its decoders are slow to load, and most files do without them.
  if (magic === PARQUET)
    return { sources: [await (await import('./parquet-source.ts')).openParquet(stored, size)] };
  if (magic !== ZIP) return { sources: [await openStream(() => readBytes(stored, 0, size), magic, options)] };
  const entries = await listZip(stored);
  if (entries.has('xl/workbook.xml'))
    return { sources: openSheets(await openWorkbook(entries), options.sheet) };
  if (entries.has('mimetype') || entries.has('[content_types].xml'))
    throw new FileProblem('this document is not an .xlsx workbook. Save it as .xlsx or as CSV.');
  return { entries: [...entries.values()] };
}

/** `reserve` is told of the bytes that must be held: a workbook or a Parquet file is not read from front to back. */
export async function openEntry(
  entry: ZipEntry,
  options: ReadOptions,
  reserve: (bytes: number) => void,
): Promise<readonly Source[]> {
  const magic = await magicOf(entry.open);
  if (magic !== ZIP && magic !== PARQUET) return [await openStream(entry.open, magic, options)];
  reserve(entry.size);
  const { head } = await readHead(entry.open, Infinity);
  const content = await openStored(head, head.length, options);
  if ('entries' in content) throw new FileProblem('this is an archive within an archive. Unpack it first.');
  return content.sources;
}

function openStream(open: OpenBytes, magic: string, options: ReadOptions): Promise<Source> {
  if (magic === OLD_WORKBOOK)
    throw new FileProblem(
      'this is an old .xls workbook, or has a password. Save it as .xlsx without one, or as CSV.',
    );
  const gzip = magic.startsWith(GZIP);
  return openText(gzip ? () => gunzip(open) : open, gzip, options);
}

async function* gunzip(open: OpenBytes): AsyncGenerator<Chunk> {
  let done = 0;
  async function* packed(): AsyncGenerator<Buffer> {
    for await (const chunk of open()) {
      done = chunk.done;
      yield chunk.bytes;
    }
  }
  // An error destroys the last stream too, so the loop below throws it.
  const stream = pipeline(
    Readable.from(packed(), { objectMode: false }),
    createGunzip({ chunkSize: CHUNK_BYTES }),
    () => {},
  );
  for await (const bytes of stream) yield { bytes, done };
}

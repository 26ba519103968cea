import { stat } from 'node:fs/promises';
import { createGunzip } from 'node:zlib';
import type { ReadOptions } from '../options.ts';
import { FileProblem } from '../problem.ts';
import { CHUNK_BYTES, readBytes, readHead } from './bytes.ts';
import type { Source } from './row.ts';
import { openSheet } from './sheet-source.ts';
import { openText } from './text-source.ts';
import { openWorkbook } from './workbook.ts';
import { listZip } from './zip.ts';

/** Tells the format by the content. Only the bytes that are there now are read, should the file be growing. */
export async function openSource(path: string, options: ReadOptions): Promise<Source> {
  const stats = await stat(path);
  if (stats.isDirectory()) throw new FileProblem('this is a folder. Name the files in it.');
  if (!stats.isFile())
    throw new FileProblem('this is a pipe or a device, which cannot be read twice. Save it as a file.');
  const { size } = stats;
  const magic = (await readHead(() => readBytes(path, 0, Math.min(size, 4)), 4)).head.toString('hex');
  if (magic === '504b0304') return openZip(path, options);
  if (magic === 'd0cf11e0') {
    throw new FileProblem(
      'this is an old .xls workbook, or has a password. Save it as .xlsx without one, or as CSV.',
    );
  }
  const gzip = magic.startsWith('1f8b');
  return openText(
    () => readBytes(path, 0, size, gzip ? createGunzip({ chunkSize: CHUNK_BYTES }) : undefined),
    gzip,
    options,
  );
}

async function openZip(path: string, options: ReadOptions): Promise<Source> {
  const entries = await listZip(path);
  if (entries.has('xl/workbook.xml'))
    return openSheet(await openWorkbook(entries, options.sheet), options.sheet !== undefined);
  const files = [...entries].filter(([name]) => !name.endsWith('/') && !name.startsWith('__macosx/'));
  if (files.length === 1) return openText(files[0][1].open, false, options);
  throw new FileProblem(
    entries.has('mimetype') || entries.has('[content_types].xml')
      ? 'this document is not an .xlsx workbook. Save it as .xlsx or as CSV.'
      : `this archive holds ${files.length} files. Unpack it, and give the files themselves.`,
  );
}

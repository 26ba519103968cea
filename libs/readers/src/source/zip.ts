import { crc32, createInflateRaw } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { FileProblem } from '../problem.ts';
import { CHUNK_BYTES, readBytes, type Chunk, type OpenBytes } from './bytes.ts';

export interface ZipEntry {
  /** Once inflated, as the archive states it. Reading stops if it proves false. */
  readonly size: number;
  readonly open: OpenBytes;
}

const MAX_DIRECTORY_BYTES = 16 << 20;
const DIRECTORY_RECORD_BYTES = 46;
const [STORED, DEFLATED] = [0, 8];

const damaged = (): FileProblem =>
  new FileProblem('the workbook or archive is damaged or cut short. Copy or export it again.');

/** The archive is open only while in use, so a reading that is abandoned leaves nothing to close. */
async function withZip<T>(path: string, use: (zip: ZipFile) => Promise<T>): Promise<T> {
  let zip: ZipFile | undefined;
  try {
    // Nothing is unpacked to disk, so no name is unsafe; `readEntry` checks the sizes.
    zip = await yauzl.openPromise(path, {
      autoClose: false,
      decodeStrings: false,
      validateEntrySizes: false,
    });
    return await use(zip);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? error : damaged();
  } finally {
    zip?.close();
  }
}

/** Names are in lower case. */
export function listZip(path: string): Promise<Map<string, ZipEntry>> {
  return withZip(path, async (zip) => {
    const entries = new Map<string, ZipEntry>();
    let bytes = 0;
    for await (const entry of zip.eachEntry()) {
      bytes +=
        DIRECTORY_RECORD_BYTES + entry.fileNameLength + entry.extraFieldLength + entry.fileCommentLength;
      if (bytes > MAX_DIRECTORY_BYTES) throw damaged();
      const name = entry.fileNameRaw.toString().replaceAll('\\', '/');
      entries.set(name.toLowerCase(), { size: entry.uncompressedSize, open: () => readEntry(path, entry) });
    }
    return entries;
  });
}

/** yauzl's own stream gives no progress and leaves the checksum unchecked. */
async function* readEntry(path: string, entry: Entry): AsyncGenerator<Chunk> {
  const method = entry.compressionMethod;
  if (entry.isEncrypted()) throw new FileProblem('the archive has a password. Unpack it first.');
  if (method !== STORED && method !== DEFLATED)
    throw new FileProblem('the archive is packed in an unusual way. Unpack it first.');
  const { fileDataStart } = await withZip(path, (zip) =>
    zip.readLocalFileHeaderPromise(entry, { minimal: true }),
  );
  const inflate = method === DEFLATED ? createInflateRaw({ chunkSize: CHUNK_BYTES }) : undefined;
  let [length, sum] = [0, 0];
  for await (const chunk of readBytes(path, fileDataStart, entry.compressedSize, inflate)) {
    length += chunk.bytes.length;
    sum = crc32(chunk.bytes, sum);
    if (length > entry.uncompressedSize) throw damaged();
    yield chunk;
  }
  if (sum !== entry.crc32) throw damaged();
}

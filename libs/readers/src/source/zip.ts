import { isUtf8 } from 'node:buffer';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { FileProblem } from '../problem.ts';
import { CHUNK_BYTES, readBytes, type Chunk, type OpenBytes, type Stored } from './bytes.ts';

export interface ZipEntry {
  /** Its path, as written. */
  readonly name: string;
  /** Once inflated, as the archive states it. Reading stops if it proves false. */
  readonly size: number;
  readonly open: OpenBytes;
}

const MAX_DIRECTORY_BYTES = 16 << 20;
const DIRECTORY_RECORD_BYTES = 46;
const UTF8_NAME = 0x800;
const [STORED, DEFLATED] = [0, 8];

const damaged = (): FileProblem =>
  new FileProblem('the workbook or archive is damaged or cut short. Copy or export it again.');

/** The archive is open only while in use, so a reading that is abandoned leaves nothing to close. */
async function withZip<T>(stored: Stored, use: (zip: ZipFile) => Promise<T>): Promise<T> {
  let zip: ZipFile | undefined;
  try {
    // Nothing is unpacked to disk, so no name is unsafe; `readEntry` checks the sizes.
    const options = { autoClose: false, lazyEntries: true, decodeStrings: false, validateEntrySizes: false };
    zip = await (typeof stored === 'string'
      ? yauzl.openPromise(stored, options)
      : yauzl.fromBufferPromise(stored, options));
    return await use(zip);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? error : damaged();
  } finally {
    zip?.close();
  }
}

/** By name in lower case. */
export function listZip(stored: Stored): Promise<Map<string, ZipEntry>> {
  return withZip(stored, async (zip) => {
    const entries = new Map<string, ZipEntry>();
    let [bytes, packed] = [0, 0];
    for await (const entry of zip.eachEntry()) {
      bytes +=
        DIRECTORY_RECORD_BYTES + entry.fileNameLength + entry.extraFieldLength + entry.fileCommentLength;
      packed += entry.compressedSize;
      // Entries that share their bytes would be more than the file holds.
      if (bytes > MAX_DIRECTORY_BYTES || packed > zip.fileSize) throw damaged();
      const { generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields, uncompressedSize: size } = entry;
      // Many writers use UTF-8 without saying so.
      const name = yauzl.getFileNameLowLevel(
        isUtf8(raw) ? flags | UTF8_NAME : flags,
        raw,
        extraFields,
        false,
      );
      entries.set(entries.has(name.toLowerCase()) ? `${name}\0${entries.size}` : name.toLowerCase(), {
        name,
        size,
        open: () => readEntry(stored, entry),
      });
    }
    return entries;
  });
}

/** yauzl's own stream gives no progress and leaves the checksum unchecked. */
async function* readEntry(stored: Stored, entry: Entry): AsyncGenerator<Chunk> {
  const method = entry.compressionMethod;
  if (entry.isEncrypted()) throw new FileProblem('the archive has a password. Unpack it first.');
  if (method !== STORED && method !== DEFLATED)
    throw new FileProblem('the archive is packed in an unusual way. Unpack it first.');
  const { fileDataStart } = await withZip(stored, (zip) =>
    zip.readLocalFileHeaderPromise(entry, { minimal: true }),
  );
  const inflate = method === DEFLATED ? createInflateRaw({ chunkSize: CHUNK_BYTES }) : undefined;
  let [length, sum] = [0, 0];
  for await (const chunk of readBytes(stored, fileDataStart, entry.compressedSize, inflate)) {
    length += chunk.bytes.length;
    sum = crc32(chunk.bytes, sum);
    if (length > entry.uncompressedSize) throw damaged();
    yield chunk;
  }
  if (sum !== entry.crc32) throw damaged();
}

import { crc32, createInflateRaw } from 'node:zlib';
import { FileProblem } from '../problem.ts';
import { CHUNK_BYTES, readBytes, readHead, type OpenBytes } from './bytes.ts';

export interface ZipEntry {
  /** Once inflated, as the archive states it. Reading stops if it proves false. */
  readonly size: number;
  readonly open: OpenBytes;
}

const MAX_DIRECTORY_BYTES = 16 << 20;
const IN_ZIP64 = 0xffffffff;

const damaged = (): FileProblem =>
  new FileProblem('the workbook or archive is damaged or cut short. Copy or export it again.');

/** Lists an archive by its central directory (PKWARE's APPNOTE, section 4.3). Names are in lower case. */
export async function listZip(path: string, fileSize: number): Promise<Map<string, ZipEntry>> {
  const read = async (start: number, size: number): Promise<Buffer> => {
    if (start + size > fileSize || size > MAX_DIRECTORY_BYTES) throw damaged();
    return (await readHead(() => readBytes(path, start, size), Infinity)).head;
  };
  const tailSize = Math.min(fileSize, 66_000);
  const tail = await read(fileSize - tailSize, tailSize);
  const end = tail.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (end < 0 || end + 22 > tail.length) throw damaged();
  const end64 = tail.lastIndexOf('PK\x06\x06', end, 'latin1');
  const directory =
    end64 >= 0 && end64 + 76 <= end && tail.toString('latin1', end - 20, end - 16) === 'PK\x06\x07'
      ? await read(Number(tail.readBigUInt64LE(end64 + 48)), Number(tail.readBigUInt64LE(end64 + 40)))
      : await read(tail.readUInt32LE(end + 16), tail.readUInt32LE(end + 12));

  const entries = new Map<string, ZipEntry>();
  for (let at = 0; at + 46 <= directory.length;) {
    if (directory.readUInt32LE(at) !== 0x02014b50) throw damaged();
    const [flags, method] = [directory.readUInt16LE(at + 8), directory.readUInt16LE(at + 10)];
    const checksum = directory.readUInt32LE(at + 16);
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const narrow = [24, 20, 42].map((field) => directory.readUInt32LE(at + field));
    const [size, storedSize, offset] = widen(narrow, directory.subarray(nameEnd, extraEnd));
    const name = directory.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/');
    entries.set(name.toLowerCase(), {
      size,
      async *open() {
        if (flags & 1) throw new FileProblem('the archive has a password. Unpack it first.');
        if (method !== 0 && method !== 8)
          throw new FileProblem('the archive is packed in an unusual way. Unpack it first.');
        const local = await read(offset, 30);
        const start = offset + 30 + local.readUInt16LE(26) + local.readUInt16LE(28);
        const inflate = method === 8 ? createInflateRaw({ chunkSize: CHUNK_BYTES }) : undefined;
        let [length, sum] = [0, 0];
        for await (const chunk of readBytes(path, start, storedSize, inflate)) {
          length += chunk.bytes.length;
          sum = crc32(chunk.bytes, sum);
          if (length > size) throw damaged();
          yield chunk;
        }
        if (sum !== checksum) throw damaged();
      },
    });
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  return entries;
}

/** Fields too large for 32 bits stand, in order, in the extra block with id 1. */
function widen(fields: readonly number[], extra: Buffer): number[] {
  let block = 0;
  while (block + 4 <= extra.length && extra.readUInt16LE(block) !== 1)
    block += 4 + extra.readUInt16LE(block + 2);
  let next = block + 4;
  return fields.map((field) => {
    if (field !== IN_ZIP64) return field;
    if (next + 8 > extra.length) throw damaged();
    next += 8;
    return Number(extra.readBigUInt64LE(next - 8));
  });
}

import { createHash } from 'node:crypto';
import { InputError } from '@prodrome/sdk';
import { pack, unpack } from './packing.ts';

const FORMAT_VERSION = 1;
const MAGIC_BYTES = 8;
const HEADER_BYTES = MAGIC_BYTES + 4;
const CHECKSUM_BYTES = 32;

export interface FileKind {
  /** Eight ASCII characters. */
  readonly magic: string;
  readonly name: string;
}

const checksum = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

export function damaged({ name }: FileKind, cause: string): InputError {
  return new InputError(`The ${name} is damaged: ${cause}. Copy it again from its source, or train again.`);
}

/** Magic, format version (32 bits, little-endian like all numbers here), packed data, then a SHA-256 of all that. */
export function seal({ magic }: FileKind, data: unknown): Uint8Array {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(magic, 'latin1');
  header.writeUInt32LE(FORMAT_VERSION, MAGIC_BYTES);
  const packed = pack(data);
  const bytes = new Uint8Array(HEADER_BYTES + packed.length + CHECKSUM_BYTES);
  bytes.set(header);
  bytes.set(packed, HEADER_BYTES);
  bytes.set(checksum(bytes.subarray(0, -CHECKSUM_BYTES)), bytes.length - CHECKSUM_BYTES);
  return bytes;
}

export function unseal(kind: FileKind, bytes: Uint8Array): unknown {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (buffer.toString('latin1', 0, MAGIC_BYTES) !== kind.magic) {
    throw new InputError(`This is not a Prodrome ${kind.name}.`);
  }
  if (buffer.length < HEADER_BYTES + CHECKSUM_BYTES) throw damaged(kind, 'it is cut short');
  const version = buffer.readUInt32LE(MAGIC_BYTES);
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `The ${kind.name} has format ${version}, which is newer than this release reads (${FORMAT_VERSION}). Upgrade Prodrome.`,
    );
  }
  const content = buffer.subarray(0, -CHECKSUM_BYTES);
  if (!checksum(content).equals(buffer.subarray(-CHECKSUM_BYTES)))
    throw damaged(kind, 'its checksum does not match');
  try {
    return unpack(content.subarray(HEADER_BYTES));
  } catch {
    throw damaged(kind, 'its content cannot be read');
  }
}

const DATA: FileKind = { magic: 'PRODDATA', name: 'stored data' };

/** Packs any plain data, such as a scoring state, without losing typed arrays, NaN or a digit. */
export const encodeData = (data: unknown): Uint8Array => seal(DATA, data);

export const decodeData = <Data = unknown>(bytes: Uint8Array): Data => unseal(DATA, bytes) as Data;

import { InputError } from '@prodrome/sdk';

const ARRAY_TYPES = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  BigInt64Array,
  BigUint64Array,
};
const LENGTH_BYTES = 4;
const MAX_DEPTH = 100;

const isArrayType = (name: unknown): name is keyof typeof ARRAY_TYPES =>
  typeof name === 'string' && Object.hasOwn(ARRAY_TYPES, name);

// Goes by shape, because an object from another realm has another Object.prototype.
function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/**
 * Packs plain data as a length, a JSON tree and the bytes of its typed arrays. In the tree, a JSON array
 * always starts with a word that says what it stands for, so no user's text can pass for a marker.
 */
export function pack(data: unknown): Uint8Array {
  const blobs: Uint8Array[] = [];
  let blobBytes = 0;

  function toTree(value: unknown, path: (string | number)[]): unknown {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return ['undefined'];
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return ['number', '-0'];
      return Number.isFinite(value) ? value : ['number', String(value)];
    }
    const child = (item: unknown, key: string | number): unknown => {
      path.push(key);
      const tree = toTree(item, path);
      path.pop();
      return tree;
    };
    if (path.length > MAX_DEPTH)
      throw new TypeError(`${path.slice(0, 5).join('.')} is nested too deeply, or holds itself`);
    if (Array.isArray(value)) return ['list', Array.from(value, child)];
    const type = Object.prototype.toString.call(value).slice('[object '.length, -1);
    if (ArrayBuffer.isView(value) && isArrayType(type)) {
      blobs.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      blobBytes += value.byteLength;
      return [type, blobBytes - value.byteLength, blobBytes];
    }
    if (typeof value === 'object' && isPlainObject(value)) {
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, child(item, key)]));
    }
    const kind = type === 'Object' ? 'class instance' : type;
    throw new TypeError(`${path.join('.') || 'the value'} is a ${kind}, which is not plain data`);
  }

  const tree = Buffer.from(JSON.stringify(toTree(data, [])));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(tree.length);
  return Buffer.concat([length, tree, ...blobs]);
}

export function unpack(bytes: Uint8Array): unknown {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const treeEnd = LENGTH_BYTES + buffer.readUInt32LE(0);
  // Arrays lie end to end, so a small file cannot claim the same bytes many times over.
  let unclaimed = buffer.length - treeEnd;

  function fromTree(tree: unknown): unknown {
    if (typeof tree !== 'object' || tree === null) return tree;
    if (!Array.isArray(tree)) {
      return Object.fromEntries(Object.entries(tree).map(([key, item]) => [key, fromTree(item)]));
    }
    const [kind, first, second]: unknown[] = tree;
    if (kind === 'undefined') return undefined;
    if (kind === 'number') return Number(first);
    if (kind === 'list' && Array.isArray(first)) return first.map(fromTree);
    if (isArrayType(kind) && typeof first === 'number' && typeof second === 'number') {
      unclaimed -= second - first;
      if (first >= 0 && second >= first && unclaimed >= 0 && treeEnd + second <= buffer.length) {
        return new ARRAY_TYPES[kind](
          new Uint8Array(buffer.subarray(treeEnd + first, treeEnd + second)).buffer,
        );
      }
    }
    throw new InputError('it holds an entry that cannot be read');
  }

  return fromTree(JSON.parse(buffer.toString('utf8', LENGTH_BYTES, treeEnd)));
}

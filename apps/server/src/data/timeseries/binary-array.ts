const TYPES = {
  int4: { oid: 23, bytes: 4 },
  float8: { oid: 701, bytes: 8 },
} as const;

/**
 * A parameter for `$1::int4[]` or `$1::float8[]` in PostgreSQL's binary form, which the driver uses for any Buffer.
 * Text would cost a string for each number, and in a long import that garbage is most of the server's memory.
 */
export function binaryArray(type: keyof typeof TYPES, values: ArrayLike<number>): Buffer {
  const { oid, bytes } = TYPES[type];
  const buffer = Buffer.allocUnsafe(20 + values.length * (4 + bytes));
  const view = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  // One dimension, no nulls, the element type, the length, and the first index.
  [1, 0, oid, values.length, 1].forEach((field, index) => view.setInt32(4 * index, field));
  for (let index = 0, at = 20; index < values.length; index++, at += 4 + bytes) {
    view.setInt32(at, bytes);
    if (type === 'int4') view.setInt32(at + 4, values[index]);
    else view.setFloat64(at + 4, values[index]);
  }
  return buffer;
}

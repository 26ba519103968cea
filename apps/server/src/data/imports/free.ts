/**
 * Gives back at once the memory under an array that shares it with nothing else. Left to V8, such arrays pile up by
 * the dozen megabytes, and then cost a collection of the whole heap.
 */
export function free({ buffer }: ArrayBufferView): void {
  // Small Buffers lie side by side in one pool.
  if (buffer instanceof ArrayBuffer && buffer.byteLength > Buffer.poolSize) buffer.transfer(0);
}

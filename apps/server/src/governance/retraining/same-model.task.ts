import { decodeModel } from '@prodrome/engine';
import { isDeepStrictEqual } from 'node:util';
import { defineTask } from '../../platform/compute/task.ts';

/** Whether two files would score alike, to the last bit. Their reports and the detector's label do not count. */
export default defineTask<[Uint8Array, Uint8Array], boolean>(import.meta.url, (files) => {
  const [a, b] = files.map((file) => ({ ...decodeModel(file), report: null, detector: null }));
  return isDeepStrictEqual(a, b);
});

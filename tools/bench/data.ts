import { createRandom } from '@prodrome/numerics';

export type Shape = 'plant-like' | 'structureless';

export interface DataSet {
  readonly shape: Shape;
  readonly tags: number;
  readonly trainRows: number;
  readonly testRows: number;
}

const MODES = 3;
const DRIVERS = 8;
/** How much of a driver carries over to the next row, and the mean stay in a mode in rows. */
const PERSISTENCE = 0.99;
const MODE_ROWS = 500;
/** Against a standard deviation of about 1 from the drivers, and as much from the modes. */
const NOISE = 0.2;

/** The training rows and then the test rows. Plant-like tags mix a few slow drivers around one of three modes. */
export function generate({ shape, tags, trainRows, testRows }: DataSet): Float64Array {
  const random = createRandom(1);
  const normals = (length: number): Float64Array => new Float64Array(length).map(random.normal);
  const values = normals((trainRows + testRows) * tags);
  if (shape === 'structureless') return values;
  const loadings = normals(tags * DRIVERS).map((loading) => loading / Math.sqrt(DRIVERS));
  const levels = normals(MODES * tags);
  let drivers = normals(DRIVERS);
  let mode = 0;
  for (let start = 0; start < values.length; start += tags) {
    if (random.int(MODE_ROWS) === 0) mode = random.int(MODES);
    drivers = drivers.map((value) => PERSISTENCE * value + Math.sqrt(1 - PERSISTENCE ** 2) * random.normal());
    for (let tag = 0; tag < tags; tag++) {
      let value = levels[mode * tags + tag] + NOISE * values[start + tag];
      for (let driver = 0; driver < DRIVERS; driver++)
        value += loadings[tag * DRIVERS + driver] * drivers[driver];
      values[start + tag] = value;
    }
  }
  return values;
}

import type { TrainedModel } from '@prodrome/engine';

// A stored format. A packed score begins with the size of its largest contribution, as the upper half of a 32-bit
// float. Each tag's 32 bits follow: its level, its deviation from the expected value, and its contribution. Each of
// those is a number of steps, which are even near healthy values and widen away from them.

/** What a tag's steps are measured in. Null for a tag that has no expected value, and is kept as a 32-bit float. */
export type TagScale = {
  readonly middle: number;
  /** Half the trained range. */
  readonly reach: number;
  /** The usual size of a healthy deviation. */
  readonly scatter: number;
} | null;

/** One tag in one score. NaN is a value that is missing. */
export interface Cell {
  actual: number;
  expected: number;
  contribution: number;
}

export const [HEAD_BYTES, CELL_BYTES] = [2, 4];

/** Where a tag's bytes begin. Columns count from 0. */
export const cellAt = (column: number): number => HEAD_BYTES + CELL_BYTES * column;

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

export function largestAt(bytes: DataView, at: number): number {
  floatBits[0] = bytes.getUint16(at) << 16;
  return float[0];
}

const LEVEL = { most: 2 ** 14 - 1, perUnit: 2048, none: -(2 ** 14) };
const DEVIATION = { most: 2 ** 9 - 2, perUnit: 80, noActual: -(2 ** 9), noExpected: 1 - 2 ** 9 };
const PART = { most: 2 ** 6 - 1, none: -(2 ** 6) };

type Steps = Pick<typeof LEVEL, 'most' | 'perUnit'>;

const toSteps = (units: number, { perUnit }: Steps): number => Math.round(Math.asinh(units) * perUnit);
const unitsOf = ({ most, perUnit }: Steps): Float64Array =>
  Float64Array.from({ length: 2 * most + 1 }, (_, index) => Math.sinh((index - most) / perUnit));
const [LEVEL_UNITS, DEVIATION_UNITS] = [unitsOf(LEVEL), unitsOf(DEVIATION)];

export function scalesOf({ profiles, scaling, residuals }: TrainedModel): TagScale[] {
  return profiles.map(({ role, min, max }, position) => {
    if (role === 'unused') return null;
    const column = scaling.columns.indexOf(position);
    const reach = (max - min) / 2 || Math.max(1, Math.abs(max)) / 16;
    const scatter = column < 0 ? reach : residuals.deviations[column] * scaling.deviations[column];
    return { middle: (min + max) / 2, reach, scatter: Math.max(scatter || 0, reach / LEVEL.perUnit) };
  });
}

/** Nothing where a value lies beyond its steps: that score must be stored in full. */
export function packCells(
  scales: readonly TagScale[],
  actuals: Float64Array,
  expecteds: Float64Array,
  contributions: Float64Array,
): Buffer | undefined {
  const bytes = Buffer.allocUnsafe(cellAt(scales.length));
  float[0] = contributions.reduce((most, part) => Math.max(most, Math.abs(part) || 0), 0);
  // Rounded up, so that no contribution exceeds it.
  floatBits[0] = (floatBits[0] + 0xffff) & ~0xffff;
  const [largest] = float;
  if (largest === Infinity) return undefined;
  bytes.writeUInt16BE(floatBits[0] >>> 16);
  for (const [column, scale] of scales.entries()) {
    const [actual, expected, contribution] = [actuals[column], expecteds[column], contributions[column]];
    const at = cellAt(column);
    if (!scale) {
      if (!Number.isNaN(expected) || contribution !== 0 || Math.abs(Math.fround(actual)) === Infinity)
        return undefined;
      bytes.writeFloatBE(actual, at);
      continue;
    }
    const [hasActual, hasExpected] = [!Number.isNaN(actual), !Number.isNaN(expected)];
    let [level, deviation] = [LEVEL.none, hasActual ? DEVIATION.noExpected : DEVIATION.noActual];
    if (hasActual || hasExpected) {
      level = toSteps(((hasActual ? actual : expected) - scale.middle) / scale.reach, LEVEL);
      if (!(Math.abs(level) <= LEVEL.most)) return undefined;
    }
    if (hasActual && hasExpected) {
      deviation = toSteps((actual - expected) / scale.scatter, DEVIATION);
      if (!(Math.abs(deviation) <= DEVIATION.most)) return undefined;
    }
    const size = Math.round(PART.most * Math.sqrt(Math.min(1, Math.abs(contribution) / (largest || 1))));
    const part = Number.isNaN(contribution) ? PART.none : Math.sign(contribution) * size;
    bytes.writeInt32BE((level << 17) | ((deviation & 0x3ff) << 7) | (part & 0x7f), at);
  }
  return bytes;
}

/** Fills `cell` from the four bytes at `at`. A `reading` takes the place of the rounded level if it rounds to it. */
export function unpackCell(
  scale: TagScale,
  bytes: DataView,
  at: number,
  largest: number,
  cell: Cell,
  reading = NaN,
): void {
  if (!scale) {
    const stored = bytes.getFloat32(at);
    cell.actual = Math.fround(reading) === stored ? reading : stored;
    cell.expected = NaN;
    cell.contribution = 0;
    return;
  }
  const bits = bytes.getInt32(at);
  const level = bits >> 17;
  const deviation = (bits << 15) >> 22;
  const part = (bits << 25) >> 25;
  const rounded = level === LEVEL.none ? NaN : scale.middle + scale.reach * LEVEL_UNITS[level + LEVEL.most];
  cell.contribution = part === PART.none ? NaN : (largest * part * Math.abs(part)) / PART.most ** 2;
  if (deviation === DEVIATION.noActual) {
    cell.actual = NaN;
    cell.expected = rounded;
    return;
  }
  const isReading =
    !Number.isNaN(reading) && toSteps((reading - scale.middle) / scale.reach, LEVEL) === level;
  cell.actual = isReading ? reading : rounded;
  cell.expected =
    deviation === DEVIATION.noExpected
      ? NaN
      : cell.actual - scale.scatter * DEVIATION_UNITS[deviation + DEVIATION.most];
}

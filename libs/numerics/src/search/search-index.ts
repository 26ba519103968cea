import { roundUp, type Allocate, type Arena } from '../simd/arena.ts';
import { AXES, CODE_RADIUS, PANEL_ROWS, PREPARE_ROWS } from '../simd/layout.ts';
import { placeRows, strideOf } from '../simd/tables.ts';
import { farOutNorm, findFrame } from './axes.ts';
import { describeLeaves, sortIntoLeaves } from './leaves.ts';

const { ceil, max, min } = Math;

/** Fewer rows are measured one by one. */
const FEWEST_SCREENED_ROWS = 32;
/** Gaps so small that their squares underflow must stay far below one code unit. */
const LARGEST_SCALE = 1e100;
/** Coding a value takes about as long as this many multiplications. */
const ENCODING_WORK = 8;

/** The bytes of a vector in 16-bit codes: a pair for its norm, and one a dimension. */
export const codeBytes = (stride: number): number => roundUp(4 + 2 * stride, 16);

export interface SearchIndex {
  /** The address of the reference rows. */
  readonly rows: number;
  /** The arguments that describe the index to the search kernel, in its order. */
  readonly args: readonly number[];
}

function splitByNorm(norms: Float64Array): { screened: Int32Array; unscreened: number[]; radius: number } {
  const farOut = norms.length < FEWEST_SCREENED_ROWS ? -1 : farOutNorm(norms);
  const screened = new Int32Array(norms.length);
  const unscreened: number[] = [];
  let count = 0;
  let radius = 0;
  for (let row = 0; row < norms.length; row++) {
    if (norms[row] <= farOut) {
      screened[count++] = row;
      if (norms[row] > radius) radius = norms[row];
    } else unscreened.push(row);
  }
  return { screened: screened.subarray(0, count), unscreened, radius };
}

export function buildIndex(
  arena: Arena,
  allocate: Allocate,
  reference: Float64Array,
  width: number,
): SearchIndex {
  const count = reference.length / width;
  const stride = strideOf(width);
  const frame =
    count < FEWEST_SCREENED_ROWS
      ? { centre: new Float64Array(width), axes: new Float64Array(width * AXES), cube: 0 }
      : findFrame(reference, width);
  const rows = placeRows(arena, allocate, reference, width);
  const centre = placeRows(arena, allocate, frame.centre, width);
  const axes = placeRows(arena, allocate, frame.axes, width * AXES, stride * AXES);
  const origin = placeRows(arena, allocate, new Float64Array(AXES), AXES);
  const norms = allocate(8 * count);

  return arena.withScratch((borrow) => {
    const projected = borrow(8 * count * AXES);
    const chunks = ceil(count / PREPARE_ROWS);
    arena.run({
      kernel: 'projectRows',
      args: [rows, count, stride, centre, axes, projected, norms],
      chunks,
      work: reference.length * AXES,
    });
    const positions = arena.doubles(projected, count * AXES);
    const { screened, unscreened, radius } = splitByNorm(arena.doubles(norms, count));
    const scale = min(LARGEST_SCALE, CODE_RADIUS / radius);
    sortIntoLeaves(screened, positions);

    // The screened rows, padded to whole panels, and then the others.
    const slots = roundUp(screened.length, PANEL_ROWS);
    const order = allocate(4 * (slots + unscreened.length));
    const slotRows = arena.integers(order, slots + unscreened.length).fill(-1);
    slotRows.set(screened);
    slotRows.set(unscreened, slots);

    const boxes = describeLeaves(screened, positions, scale);
    const leaves = allocate(boxes.byteLength);
    arena.singles(leaves, boxes.length).set(boxes);

    const coarse = allocate(slots * codeBytes(AXES));
    const work = slots * stride * ENCODING_WORK;
    arena.run({
      kernel: 'encodeRows',
      args: [projected, AXES, origin, min(stride, AXES), scale, order, slots, 1, coarse],
      chunks,
      work,
    });
    const args = [
      rows,
      stride,
      centre,
      axes,
      origin,
      norms,
      scale,
      order,
      slots,
      unscreened.length,
      leaves,
      coarse,
    ];
    if (stride <= AXES) return { rows, args: [...args, 0, 0, 0, 0, 0] };

    // The same codes twice: row by row for a few survivors, and in panels for many.
    const fine = [0, 1].map((inPanels) => {
      const codes = allocate(slots * codeBytes(stride));
      arena.run({
        kernel: 'encodeRows',
        args: [rows, stride, centre, stride, scale, order, slots, inPanels, codes],
        chunks,
        work,
      });
      return codes;
    });
    const rough = allocate(slots * (4 + roundUp(stride, 4)));
    const errors = borrow(8 * slots);
    const cube = max(frame.cube, 1 / scale);
    arena.run({
      kernel: 'encodeByteRows',
      args: [rows, stride, centre, cube, order, slots, rough, errors],
      chunks,
      work,
    });
    return {
      rows,
      args: [...args, ...fine, rough, cube, arena.doubles(errors, slots).reduce((a, b) => max(a, b), 0)],
    };
  });
}

import { roundUp, type Allocate, type Arena } from '../simd/arena.ts';
import { AXES, CODE_RADIUS, PANEL_ROWS, PREPARE_ROWS } from '../simd/layout.ts';
import { placeRows, strideOf } from '../simd/tables.ts';
import { farOutNorm, findFrame } from './axes.ts';
import { describeLeaves, sortIntoLeaves } from './leaves.ts';

const { ceil, min } = Math;

/** Fewer rows are measured one by one. */
const FEWEST_SCREENED_ROWS = 32;
/** Gaps so small that their squares underflow must stay far below one code unit. */
const LARGEST_SCALE = 1e100;

/** The bytes of a coded vector: a pair of codes for its norm, and one code a dimension. */
export const codeBytes = (stride: number): number => 4 + 2 * stride;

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

/** Prepares a reference for the search kernel, and gives the arguments that describe it, in the kernel's order. */
export function buildIndex(
  arena: Arena,
  allocate: Allocate,
  reference: Float64Array,
  width: number,
): number[] {
  const count = reference.length / width;
  const stride = strideOf(width);
  const frame =
    count < FEWEST_SCREENED_ROWS
      ? { centre: new Float64Array(width), axes: new Float64Array(width * AXES) }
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

    function encode(table: number, tableStride: number, from: number, dimensions: number): number {
      const panels = allocate(slots * codeBytes(dimensions));
      arena.run({
        kernel: 'encodeRows',
        args: [table, tableStride, from, dimensions, scale, order, slots, panels],
        chunks,
        work: slots * dimensions,
      });
      return panels;
    }
    const coarse = encode(projected, AXES, origin, min(stride, AXES));
    const fine = stride > AXES ? encode(rows, stride, centre, stride) : 0;
    return [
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
      fine,
    ];
  });
}

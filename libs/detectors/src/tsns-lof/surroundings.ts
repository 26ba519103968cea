import { gatherRows, nearestNeighbours, type Neighbours } from '@prodrome/numerics';
import type { RowRange } from '@prodrome/sdk';
import { barRange } from '../neighbours/leave-out.ts';

const { max, sqrt } = Math;

/** For each training row, the mean and floored sample standard deviation of its nearest other rows. */
export interface Surroundings {
  readonly means: Float64Array;
  readonly spreads: Float64Array;
}

export interface Space {
  readonly values: Float64Array;
  readonly width: number;
  readonly spaceNeighbours: number;
  readonly spreadFloor: number;
}

function describe(
  { values, width, spreadFloor }: Space,
  members: Int32Array,
  row: number,
  { means, spreads }: Surroundings,
): void {
  for (let tag = 0; tag < width; tag++) {
    let sum = 0;
    for (let slot = 0; slot < members.length; slot++) sum += values[members[slot] * width + tag];
    const mean = sum / members.length;
    let squares = 0;
    for (let slot = 0; slot < members.length; slot++)
      squares += (values[members[slot] * width + tag] - mean) ** 2;
    means[row * width + tag] = mean;
    spreads[row * width + tag] = max(spreadFloor, sqrt(squares / (members.length - 1)));
  }
}

const nearestOf = ({ k, indices }: Neighbours, row: number, count = k): Int32Array =>
  indices.subarray(row * k, row * k + count);

/** `own` holds each row's nearest others, at least `spaceNeighbours` of them. */
export function describeSurroundings(space: Space, own: Neighbours): Surroundings {
  const { length } = space.values;
  const surroundings = { means: new Float64Array(length), spreads: new Float64Array(length) };
  for (let row = 0; row < length / space.width; row++)
    describe(space, nearestOf(own, row, space.spaceNeighbours), row, surroundings);
  return surroundings;
}

/** The surroundings as if a range had not been trained on. Only rows with a neighbour in it are searched again. */
export function surroundingsWithout(
  space: Space,
  own: Neighbours,
  { means, spreads }: Surroundings,
  { start, end }: RowRange,
): Surroundings {
  const { values, width, spaceNeighbours } = space;
  const isBarred = (row: number): boolean => row >= start && row < end;
  const touched = [...Array(values.length / width).keys()].filter(
    (row) => !isBarred(row) && nearestOf(own, row, spaceNeighbours).some(isBarred),
  );
  const barred = barRange(touched.length, { start, end });
  const found = nearestNeighbours(gatherRows(values, width, touched), values, width, spaceNeighbours + 1, {
    barred,
  });
  const changed = { means: means.slice(), spreads: spreads.slice() };
  touched.forEach((row, query) => {
    const others = nearestOf(found, query).filter((other) => other !== row);
    describe(space, others.subarray(0, spaceNeighbours), row, changed);
  });
  return changed;
}

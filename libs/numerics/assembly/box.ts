import { AXES } from '../src/simd/layout';

function sumLanes(lanes: v128): f32 {
  const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

function squaredGaps(position: usize, low: usize, high: usize): v128 {
  const values = v128.load(position);
  const gap = f32x4.sub(values, f32x4.pmin(f32x4.pmax(values, v128.load(low)), v128.load(high)));
  return f32x4.mul(gap, gap);
}

function squaredDistanceToBox(position: usize, low: usize, high: usize): f32 {
  const first = f32x4.add(
    inline.always(squaredGaps(position, low, high)),
    inline.always(squaredGaps(position + 16, low + 16, high + 16)),
  );
  const second = f32x4.add(
    inline.always(squaredGaps(position + 32, low + 32, high + 32)),
    inline.always(squaredGaps(position + 48, low + 48, high + 48)),
  );
  return inline.always(sumLanes(f32x4.add(first, second)));
}

/** No row of the leaf is nearer than this, squared, to the position. */
export function squaredDistanceToLeaf(position: usize, leaf: usize): f32 {
  return squaredDistanceToBox(position, leaf, leaf + 4 * AXES);
}

export function squaredDistanceToMean(position: usize, leaf: usize): f32 {
  return squaredDistanceToBox(position, leaf + 8 * AXES, leaf + 8 * AXES);
}

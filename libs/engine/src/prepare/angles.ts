import type { Rows } from '@prodrome/sdk';
import type { Angle, TagProfile } from '../model.ts';
import { isNamedAngle, labelOf, type TagLabels } from './tag-names.ts';

const { abs, atan2, cos, hypot, PI, round, sin } = Math;

const TURN = 360;
/** Two angles turn together when their difference has a mean resultant length above this: it varies by under 25°. */
const TOGETHER = 0.9;
/** With no name to go by, a tag must cross from one end to the other this often, at different values. */
const LEAST_WRAPS = 3;
const WRAP_STEP = 320;

const nearest = (value: number, centre: number): number => value - TURN * round((value - centre) / TURN);

function circularMean(values: Float64Array): { centre: number; length: number } {
  let [x, y, count] = [0, 0, 0];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    [x, y, count] = [x + cos((value * PI) / 180), y + sin((value * PI) / 180), count + 1];
  }
  return { centre: (atan2(y, x) * 180) / PI, length: hypot(x, y) / count };
}

function isAngle(values: Float64Array, isNamed: boolean): boolean {
  let [low, high] = [Infinity, -Infinity];
  const landings = new Set<number>();
  for (let row = 0; row < values.length; row++) {
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
    if (row > 0 && values[row - 1] - values[row] > WRAP_STEP) landings.add(values[row]);
  }
  const fits = (low >= 0 && high <= TURN) || (low >= -TURN / 2 && high <= TURN / 2);
  return fits && high > low && (isNamed || (landings.size >= LEAST_WRAPS && high - low > TURN - 5));
}

/** For each tag that is an angle in degrees, the turn on which to read it so that it does not jump. */
export function findAngles(
  tags: readonly string[],
  columns: readonly Float64Array[],
  labels: TagLabels,
): (Angle | undefined)[] {
  const leaders: { position: number; own: Float64Array }[] = [];
  return columns.map((own, position) => {
    const tag = tags[position];
    if (!isAngle(own, isNamedAngle(tag, labelOf(labels, tag)))) return undefined;
    const { centre, length } = circularMean(own);
    for (const leader of leaders) {
      const apart = circularMean(own.map((value, row) => value - leader.own[row]));
      if (apart.length > TOGETHER && apart.length > length)
        return { centre, follows: leader.position, offset: apart.centre };
    }
    leaders.push({ position, own });
    return { centre: own.some((value) => value < 0) ? centre : nearest(centre, TURN / 2) };
  });
}

/**
 * The rows with each angle on the turn nearest to its trained centre. One that turns with another, such as a
 * nacelle with the wind, stays beside that one, so the two never part by a whole turn.
 */
export function unwrapAngles(rows: Rows, profiles: readonly Pick<TagProfile, 'angle'>[]): Rows {
  if (!profiles.some(({ angle }) => angle)) return rows;
  const values = rows.values.slice();
  profiles.forEach(({ angle }, position) => {
    if (!angle) return;
    const { centre, follows, offset = 0 } = angle;
    for (let cell = 0; cell < values.length; cell += profiles.length) {
      const beside = follows === undefined ? NaN : values[cell + follows] + offset;
      // A code such as -9999 is no angle, and must stay wild.
      if (abs(values[cell + position]) <= TURN)
        values[cell + position] = nearest(values[cell + position], Number.isFinite(beside) ? beside : centre);
    }
  });
  return { ...rows, values };
}

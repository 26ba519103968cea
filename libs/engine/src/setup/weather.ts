import { DAY_MS, type Rows } from '@prodrome/sdk';
import type { TagProfile } from '../model.ts';
import type { TagLabel } from '../prepare/tag-names.ts';

/** Fewer pairs of rows than this, or fewer days, show no rhythm. */
const LEAST_PAIRS = 50;
const LEAST_DAYS = 4;

/** The mean squared change of a column over a time, from the rows that have another so long after them. */
function changeOver({ times, values, tags, count }: Rows, column: number, lagMs: number): number {
  let [sum, pairs] = [0, 0];
  for (let row = 0, later = 0; row < count; row++) {
    while (later < count && times[later] < times[row] + lagMs) later++;
    if (!(times[later] - times[row] - lagMs < DAY_MS / 24)) continue;
    sum += (values[later * tags.length + column] - values[row * tags.length + column]) ** 2;
    pairs++;
  }
  return pairs >= LEAST_PAIRS ? sum / pairs : NaN;
}

/**
 * Above 0 where a tag is more like itself a day later than half a day later, and 1 for a pure daily cycle. A tag
 * that merely wanders is below 0. It needs no clock time, so a wrong zone or a lost hour does no harm.
 */
export function dailyRhythm(rows: Rows, column: number): number {
  if (rows.times[rows.count - 1] - rows.times[0] < LEAST_DAYS * DAY_MS) return 0;
  return 1 - changeOver(rows, column, DAY_MS) / changeOver(rows, column, DAY_MS / 2) || 0;
}

type Reading = Pick<TagProfile, 'min' | 'max' | 'mean'>;

/** Within what outdoor air does. The parts of a running machine are warmer. */
export function couldBeAirTemperature(reading: Reading, { unit }: TagLabel): boolean {
  const scale =
    /(?:^|°|º|deg\.? ?)([cfk])$/i.exec(unit?.trim() ?? '')?.[1].toLowerCase() ?? (unit ? '' : 'c');
  const [min, max, mean] = [reading.min, reading.max, reading.mean].map(
    (value) => ({ c: value, f: (value - 32) / 1.8, k: value - 273.15 })[scale] ?? NaN,
  );
  return min > -50 && max < 50 && mean < 30 && max - min > 5;
}

export const couldBeHumidity = ({ min, max }: Reading, { unit }: TagLabel): boolean =>
  /^(% ?(rh)?)?$/i.test(unit ?? '') && min >= 0 && max > 60 && max < 105;

const HECTOPASCALS: Readonly<Record<string, number>> = { mbar: 1, hpa: 1, kpa: 10 };

export function couldBeBarometer({ min, max }: Reading, { unit }: TagLabel): boolean {
  const factor = HECTOPASCALS[unit?.trim().toLowerCase() ?? ''];
  return min * factor > 850 && max * factor < 1085 && (max - min) * factor > 5;
}

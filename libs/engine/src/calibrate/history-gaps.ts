import { columnOf } from '@prodrome/numerics';
import { DAY_MS, type Rows } from '@prodrome/sdk';
import { contextTagsOf, type ScoringModel } from '../model.ts';

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const SEASONS = [
  { months: [11, 0, 1], north: 'winter', south: 'summer' },
  { months: [5, 6, 7], north: 'summer', south: 'winter' },
];
/** A season has been seen once the machine has run on this many of its days. */
const SEASON_DAYS = 14;
/** A context tag was still finding its range if the last third of the history widened it by this share. */
const WIDENED = 0.15;

function calendarGaps({ times }: Rows): string[] {
  const days = [...new Set(times.map((time) => Math.floor(time / DAY_MS)))];
  const months = days.map((day) => new Date(day * DAY_MS).getUTCMonth());
  const lengthMs = times.reduce((a, b) => Math.max(a, b)) - times.reduce((a, b) => Math.min(a, b));
  const cycle = lengthMs < DAY_MS ? ['a whole day and night'] : days.length < 7 ? ['a whole week'] : [];
  const seasons = SEASONS.filter(
    (season) => months.filter((month) => season.months.includes(month)).length < SEASON_DAYS,
  );
  if (seasons.length === SEASONS.length) return [...cycle, 'a summer and a winter'];
  return [
    ...cycle,
    ...seasons.map(
      ({ months: [first, , last], north, south }) =>
        `${MONTHS[first]} to ${MONTHS[last]}: a ${north}, or south of the equator a ${south}`,
    ),
  ];
}

function widthOf(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}

/** What the training rows have not shown, each as the end of "The history lacks …". */
export function findHistoryGaps(model: ScoringModel, rows: Rows): string[] {
  const unsettled = contextTagsOf(model).filter((tag) => {
    const values = columnOf(rows.values, rows.tags.length, rows.tags.indexOf(tag));
    return widthOf(values.subarray(0, Math.ceil((2 * rows.count) / 3))) < (1 - WIDENED) * widthOf(values);
  });
  return [
    ...calendarGaps(rows),
    ...unsettled.map((tag) => `the full range of "${tag}", which was still reaching new values at its end`),
  ];
}

import { columnOf, normalQuantile } from '@prodrome/numerics';
import { DAY_MS, sliceRows, type Rows } from '@prodrome/sdk';
import { MONTH_MS } from '../calibrate/false-alarms.ts';
import { fitRows, partOf, rowsNeeded, type Fit } from '../calibrate/held-out.ts';
import { findIncidents, mergeTagAlarms } from '../incidents/index.ts';
import type { ExpectedCalls, ScoringModel, TagProfile } from '../model.ts';
import type { TagAlarm } from '../results.ts';
import { scoreRows, type ScoringState } from '../score/score-rows.ts';
import type { TrainingHistory } from './held-out-sensitivity.ts';

const EARLIER_SHARE = 2 / 3;
const MIN_LATER_ROWS = 20;
const CHUNK_ROWS = 16_384;
/** The range holds nine times in ten, if the future is like the later part. */
const Z = normalQuantile(0.95);

/** In less time, even no call at all leaves room for over six a month. */
const LEAST_TELLING_MS = 14 * DAY_MS;

export const isTooShortToTell = ({ runningMs }: Pick<ExpectedCalls, 'runningMs'>): boolean =>
  runningMs < LEAST_TELLING_MS;

/** A bound of a Poisson mean, by Wilson and Hilferty's cube. */
const poissonBound = (count: number, z: number): number =>
  count > 0 ? count * (1 - 1 / (9 * count) + z / (3 * Math.sqrt(count))) ** 3 : 0;

/** The model must not know how far the context went later. */
function earlierProfiles({ profiles, scaling }: ScoringModel, earlier: Rows): TagProfile[] {
  return profiles.map((profile, position) => {
    if (profile.role !== 'context') return profile;
    const values = columnOf(earlier.values, earlier.tags.length, scaling.columns.indexOf(position));
    const reach = (pick: (a: number, b: number) => number): number =>
      profile.mean + profile.deviation * values.reduce((a, b) => pick(a, b));
    return { ...profile, min: reach(Math.min), max: reach(Math.max) };
  });
}

/**
 * Trains on the earlier part of the history and counts the incidents of the later part. Held-out blocks have healthy
 * rows on both sides, and so say too little of what slow change will do. Null when the rows are too few to split.
 */
export function expectCalls(
  fit: Fit,
  model: ScoringModel,
  { given, sources }: TrainingHistory,
): ExpectedCalls | null {
  const { detector, rows } = fit;
  const cut = Math.floor(EARLIER_SHARE * rows.count);
  if (cut < rowsNeeded(fit) || rows.count - cut < MIN_LATER_ROWS) return null;
  const earlier = sliceRows(rows, 0, cut);
  const context = { ...partOf(fit.context, 0, 0.5), notice: () => undefined };
  const trial = {
    ...model,
    fitted: fitRows({ ...fit, context }, earlier),
    profiles: earlierProfiles(model, earlier),
  };

  let [alarms, state, alarmRows]: [TagAlarm[], ScoringState | undefined, number] = [[], undefined, 0];
  for (let start = sources[cut]; start < given.count; start += CHUNK_ROWS) {
    fit.context.progress(0.5 + (0.5 * (start - sources[cut])) / (given.count - sources[cut]));
    const scored = scoreRows(detector, trial, sliceRows(given, start, start + CHUNK_ROWS), state);
    [alarms, state] = [mergeTagAlarms(alarms, scored.tagAlarms), scored.state];
    alarmRows += scored.alarm.reduce((sum, flag) => sum + flag, 0);
  }
  const seen = findIncidents(model, alarms).incidents.length;
  const runningMs = (rows.count - cut) * model.intervalMs;
  // Repeats join, so each tag can call only so often in each direction, however little was seen.
  const most =
    2 *
    rows.tags.length *
    Math.ceil(MONTH_MS / Math.max(model.intervalMs, model.settings.incidents.repeatMs));
  const perMonth = (count: number): number => Math.min(most, (count * MONTH_MS) / runningMs);
  return {
    low: Math.min(perMonth(poissonBound(seen, -Z)), runningMs < MONTH_MS ? seen : Infinity),
    high: perMonth(poissonBound(seen + 1, Z)),
    seen,
    runningMs,
    alarmShare: Math.min(1, alarmRows / (rows.count - cut)),
  };
}

import type { Rows } from '@prodrome/sdk';
import type { ScoringModel, TagProfile } from '../model.ts';
import { markStarts, newClock, type Clock } from '../prepare/gaps.ts';
import { markRunning, newRunningState, type RunningState } from '../prepare/running.ts';
import { isOut, ROW, TAG } from '../results.ts';
import { crossCheckRunning, newCrossCheckState, type CrossCheckState } from './cross-check.ts';
import { isInLearnedRange } from './learned-range.ts';
import { isOutside, RANGE_MARGIN } from './trained-range.ts';

const { isFinite } = Number;

/** Lagging temperatures remember a spell outside the trained range. Its allowance fades over this many rows. */
const OVERREACH_ROWS = 30;
const MAX_OVERREACH = 3;
/** A tag pegged outside its range may be a real event, so it has this many rows to alarm before it counts as stuck. */
const PEGGED_ROWS = 30;

export interface ScreenState {
  readonly clock: Clock;
  readonly running: RunningState;
  /** For each tag, its last value and how many rows in a row it has had it. */
  readonly lastValues: Float64Array;
  readonly repeats: Float64Array;
  /** For each tag, the value before its last. Absent from a state of release 0.1.0. */
  earlierValues?: Float64Array;
  overreach: number;
  /** Absent from a state of release 0.1.0. */
  crossCheck?: CrossCheckState;
}

export const newScreenState = ({ tags }: ScoringModel): ScreenState => ({
  clock: newClock(),
  running: newRunningState(),
  lastValues: new Float64Array(tags.length).fill(NaN),
  repeats: new Float64Array(tags.length),
  overreach: 0,
});

export interface Screened {
  readonly status: Uint8Array;
  readonly tagStatus: Uint8Array;
  /** Rows that start a segment. */
  readonly starts: Uint8Array;
  /** How far the context is, or lately was, past its trained range: 1 where the status changes. */
  readonly overreach: Float64Array;
  /** The positions of the running condition's tags that the others overrule at the last row. */
  readonly overruled: readonly number[];
}

function overreachOf(model: ScoringModel, row: Float64Array, tagStatus: Uint8Array): number {
  let most = 0;
  model.profiles.forEach(({ role, min, max }, tag) => {
    if (role !== 'context' || isOut(tagStatus[tag])) return;
    most = Math.max(most, Math.max(min - row[tag], row[tag] - max) / (RANGE_MARGIN * (max - min)));
  });
  return most > 0 && !isInLearnedRange(model, row) ? Math.min(most, MAX_OVERREACH) : 0;
}

/**
 * A valve that a fault drives to its stop, or a reading to the top of its scale, stands still and is right. It is
 * past all that training saw, and travelled there or reads 100%. A sensor that dies jumps, or freezes in its range.
 */
function isAtStop(
  { min, max, mean, resolution, harmful }: TagProfile,
  value: number,
  earlier: number,
): boolean {
  if (resolution === undefined || (value > min && value < max)) return false;
  // Standing still the harmless way would raise no alarm, and hide that the sensor is lost.
  if (harmful === (value < mean ? 'high' : 'low')) return false;
  return (value === 100 && min >= 0) || Math.abs(value - earlier) < Math.abs(value - mean) / 2;
}

function statusOfTag(profile: TagProfile, value: number, repeats: number, earlier: number): number {
  const { role, stuckRows } = profile;
  if (role === 'unused') return TAG.ok;
  if (role === 'constant') return isFinite(value) && isOutside(profile, value) ? TAG.changed : TAG.ok;
  if (!isFinite(value)) return TAG.missing;
  if (
    stuckRows > 0 &&
    repeats >= stuckRows &&
    !profile.restValues.includes(value) &&
    !isAtStop(profile, value, earlier)
  ) {
    if (repeats >= PEGGED_ROWS || !isOutside(profile, value)) return TAG.stuck;
  }
  return role === 'context' && isOutside(profile, value) ? TAG['outside-range'] : TAG.ok;
}

/** Decides which rows and values can be scored. `rows` has the model's tags. Advances the state. */
export function screenRows(model: ScoringModel, rows: Rows, state: ScreenState): Screened {
  const { profiles, settings, scaling } = model;
  const { lastValues, repeats } = state;
  const width = profiles.length;
  const earlierValues = (state.earlierValues ??= new Float64Array(width).fill(NaN));
  const watchedCount = profiles.filter(({ role }) => role === 'watched').length;
  const starts = markStarts(rows, model.gapMs, state.clock);
  state.crossCheck ??= newCrossCheckState();
  const { answers, dead } = crossCheckRunning(model, rows, state.crossCheck);
  const status = markRunning(settings, rows.times, answers, state.running);
  const tagStatus = new Uint8Array(rows.count * width);
  const overreach = new Float64Array(rows.count);
  for (let row = 0; row < rows.count; row++) {
    state.overreach = starts[row] || state.overreach < 0.01 ? 0 : state.overreach * (1 - 1 / OVERREACH_ROWS);
    if (starts[row] || status[row] !== ROW.ok) repeats.fill(0);
    if (status[row] === ROW.stopped || status[row] === ROW.settling) continue;
    let out = 0;
    let watchedOut = 0;
    let outside = false;
    const deadTags = dead.get(row);
    for (let tag = 0; tag < width; tag++) {
      const value = rows.values[row * width + tag];
      if (isFinite(value)) {
        repeats[tag] = value === lastValues[tag] ? repeats[tag] + 1 : 1;
        if (value !== lastValues[tag]) earlierValues[tag] = lastValues[tag];
        lastValues[tag] = value;
      }
      const found = deadTags?.includes(tag)
        ? TAG.stuck
        : statusOfTag(profiles[tag], value, settings.detectStuck ? repeats[tag] : 0, earlierValues[tag]);
      if (found === TAG.ok) continue;
      if (found === TAG['outside-range'] && isInLearnedRange(model, rows.values.subarray(row * width)))
        continue;
      tagStatus[row * width + tag] = found;
      if (found === TAG['outside-range']) outside = true;
      if (isOut(found)) out++;
      if (isOut(found) && profiles[tag].role === 'watched') watchedOut++;
    }
    if (status[row] !== ROW.ok) continue;
    if (2 * out > scaling.columns.length || watchedOut === watchedCount) status[row] = ROW['no-data'];
    else if (outside) status[row] = ROW['outside-range'];
    else if (out > 0) status[row] = ROW.degraded;
    if (settings.contextTags.length === 0 || model.judgesTags) continue;
    const now = overreachOf(model, rows.values.subarray(row * width), tagStatus.subarray(row * width));
    overreach[row] = state.overreach = Math.max(state.overreach, now);
  }
  return { status, tagStatus, starts, overreach, overruled: state.crossCheck.dead };
}

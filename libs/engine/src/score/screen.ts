import type { Rows } from '@prodrome/sdk';
import type { ScoringModel, TagProfile } from '../model.ts';
import { markStarts, newClock, type Clock } from '../prepare/gaps.ts';
import {
  evaluateRunning,
  IN_DOUBT,
  markRunning,
  newRunningState,
  type RunningState,
} from '../prepare/running.ts';
import { isOut, ROW, TAG } from '../results.ts';
import { isInLearnedRange } from './learned-range.ts';

const { isFinite } = Number;

/** A context tag may pass its trained range by this share of it. */
const RANGE_MARGIN = 0.1;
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
  overreach: number;
}

export const newScreenState = ({ tags }: ScoringModel): ScreenState => ({
  clock: newClock(),
  running: newRunningState(),
  lastValues: new Float64Array(tags.length),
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
}

function isOutside({ min, max }: TagProfile, value: number): boolean {
  const margin = RANGE_MARGIN * (max - min) + 1e-9 * Math.abs(max);
  return value < min - margin || value > max + margin;
}

function overreachOf(model: ScoringModel, row: Float64Array, tagStatus: Uint8Array): number {
  let most = 0;
  model.profiles.forEach(({ role, min, max }, tag) => {
    if (role !== 'context' || isOut(tagStatus[tag])) return;
    most = Math.max(most, Math.max(min - row[tag], row[tag] - max) / (RANGE_MARGIN * (max - min)));
  });
  return most > 0 && !isInLearnedRange(model, row) ? Math.min(most, MAX_OVERREACH) : 0;
}

function statusOfTag(profile: TagProfile, value: number, repeats: number): number {
  const { role, stuckRows } = profile;
  if (role === 'unused') return TAG.ok;
  if (role === 'constant') return isFinite(value) && isOutside(profile, value) ? TAG.changed : TAG.ok;
  if (!isFinite(value)) return TAG.missing;
  if (stuckRows > 0 && repeats >= stuckRows && !profile.restValues.includes(value)) {
    if (repeats >= PEGGED_ROWS || !isOutside(profile, value)) return TAG.stuck;
  }
  return role === 'context' && isOutside(profile, value) ? TAG['outside-range'] : TAG.ok;
}

/** When the running condition's own tag is out, the others stand in: a stop takes many of them out of range. */
function guessRunning(profiles: readonly TagProfile[], row: Float64Array): number {
  const read = profiles.flatMap((profile, tag) =>
    profile.role === 'watched' && isFinite(row[tag]) ? [isOutside(profile, row[tag])] : [],
  );
  if (2 * read.length < profiles.filter(({ role }) => role === 'watched').length) return NaN;
  const outside = read.filter(Boolean).length / read.length;
  if (outside <= 0.1) return 1;
  return outside > 1 / 3 ? IN_DOUBT : NaN;
}

/** Decides which rows and values can be scored. `rows` has the model's tags. Advances the state. */
export function screenRows(model: ScoringModel, rows: Rows, state: ScreenState): Screened {
  const { profiles, settings, scaling } = model;
  const { lastValues, repeats } = state;
  const width = profiles.length;
  const watchedCount = profiles.filter(({ role }) => role === 'watched').length;
  const starts = markStarts(rows, model.gapMs, state.clock);
  const answers = evaluateRunning(settings, rows).map((answer, row) =>
    Number.isNaN(answer)
      ? guessRunning(profiles, rows.values.subarray(row * width, (row + 1) * width))
      : answer,
  );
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
    for (let tag = 0; tag < width; tag++) {
      const value = rows.values[row * width + tag];
      if (isFinite(value)) {
        repeats[tag] = value === lastValues[tag] ? repeats[tag] + 1 : 1;
        lastValues[tag] = value;
      }
      const found = statusOfTag(profiles[tag], value, settings.detectStuck ? repeats[tag] : 0);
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
    if (settings.contextTags.length === 0) continue;
    const now = overreachOf(model, rows.values.subarray(row * width), tagStatus.subarray(row * width));
    overreach[row] = state.overreach = Math.max(state.overreach, now);
  }
  return { status, tagStatus, starts, overreach };
}

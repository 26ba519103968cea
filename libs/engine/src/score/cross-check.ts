import type { Rows } from '@prodrome/sdk';
import { parseExpression } from '../expression/index.ts';
import type { ScoringModel, TagProfile } from '../model.ts';
import { evaluateRunning, IN_DOUBT } from '../prepare/running.ts';
import { isOutside } from './trained-range.ts';

const { isFinite, isNaN } = Number;

/** The other tags' level is averaged over blocks of at least this many rows and this long, to see past noise. */
const BLOCK_ROWS = 5;
const BLOCK_MS = 5 * 60_000;
/** Temperatures may go on rising for a while after a real stop. */
const MIN_BLOCKS = 3;
/** Of the trained range. A machine that idled in training reads near 0 when it has stopped, too. */
const MIN_LEVEL = 0.15;
/** Of its usual value. A dead transmitter reads zero only to within its noise. */
const NEAR_ZERO = 0.02;

/** A stop that the other tags have yet to bear out. */
interface Trial {
  since: number;
  rows: number;
  sum: number;
  blocks: number;
  lastLevel: number;
}

export interface CrossCheckState {
  /** The condition's last answer, and whether its tags then held whole numbers, as a switch does. */
  last: { readonly answer: number; readonly isSwitch: boolean } | null;
  /** The values of its tags when it last said running. */
  usual: readonly number[];
  trial: Trial | null;
  /** The positions of the condition's tags that read zero on a machine that runs. */
  dead: readonly number[];
}

export const newCrossCheckState = (): CrossCheckState => ({ last: null, usual: [], trial: null, dead: [] });

/** What the tags that the condition does not read say of one row. */
interface Witnesses {
  readonly count: number;
  readonly outside: number;
  /** Those that have left their trained range towards zero, as they do at a stop. */
  readonly idle: number;
  /** Their mean place in their trained ranges, from 0 at the end nearer to zero to 1. */
  readonly level: number;
}

function hear(profiles: readonly TagProfile[], row: Float64Array, own: readonly number[]): Witnesses {
  let [count, outside, idle, levels] = [0, 0, 0, 0];
  profiles.forEach((profile, tag) => {
    const { role, min, max } = profile;
    if ((role !== 'watched' && role !== 'context') || own.includes(tag) || !isFinite(row[tag])) return;
    const level = (max < 0 ? max - row[tag] : row[tag] - min) / (max - min || 1);
    count++;
    levels += Math.min(1, Math.max(0, level));
    if (!isOutside(profile, row[tag])) return;
    outside++;
    if (level < 0) idle++;
  });
  return { count, outside, idle, level: levels / count };
}

/** A fault takes tags out of range too, but few of them, and in any direction. */
const looksStopped = ({ count, idle }: Witnesses, isSwitch = false): boolean =>
  idle >= Math.min(2, count) && (isSwitch ? 3 * idle >= 2 * count : 3 * idle > count);

/** The answer where the condition has none. A switch that is stored on change is silent while its last word holds. */
function standIn(
  { profiles }: ScoringModel,
  row: Float64Array,
  own: readonly number[],
  { last }: CrossCheckState,
): number {
  const watched = profiles.flatMap((profile, tag) => (profile.role === 'watched' ? [tag] : []));
  const read = watched.filter((tag) => isFinite(row[tag]));
  if (2 * read.length < watched.length) return NaN;
  const outside = read.filter((tag) => isOutside(profiles[tag], row[tag])).length / read.length;
  if (outside <= 0.1) return 1;
  const witnesses = hear(profiles, row, []);
  if (last?.answer === 0 && looksStopped(witnesses)) return 0;
  const isSwitch = last?.isSwitch ?? own.every((tag) => profiles[tag].deviation === 0);
  return outside > 1 / 3 && looksStopped(witnesses, isSwitch) ? IN_DOUBT : NaN;
}

/** Whether the tags have stayed in range for long enough, and are not cooling down. Advances the trial. */
function provesRunning(trial: Trial, time: number, level: number): boolean {
  trial.rows++;
  trial.sum += level;
  if (trial.rows < BLOCK_ROWS || time - trial.since < BLOCK_MS) return false;
  const mean = trial.sum / trial.rows;
  const isProven = trial.blocks + 1 >= MIN_BLOCKS && mean >= MIN_LEVEL && mean > trial.lastLevel + 1e-9;
  Object.assign(trial, { since: time, rows: 0, sum: 0, blocks: trial.blocks + 1, lastLevel: mean });
  return isProven;
}

/** The condition says stopped. Finds whether that is only because one of its tags has died at zero. */
function checkStop(
  { profiles }: ScoringModel,
  row: Float64Array,
  time: number,
  own: readonly number[],
  state: CrossCheckState,
): void {
  const atZero = own.filter((tag, index) => {
    const usual = profiles[tag].mean || (state.usual[index] ?? 0);
    return usual >= 0 && row[tag] <= NEAR_ZERO * usual;
  });
  const { count, idle, outside, level } = hear(profiles, row, own);
  if (atZero.length === 0 || count < 2 || idle > 0.1 * count || 2 * outside > count) {
    state.trial = null;
    return;
  }
  state.trial ??= { since: time, rows: 0, sum: 0, blocks: 0, lastLevel: 0 };
  if (provesRunning(state.trial, time, level)) Object.assign(state, { trial: null, dead: atZero });
}

export interface CheckedRunning {
  /** As `markRunning` takes them. */
  readonly answers: Float64Array;
  /** For each row on which the condition was overruled, the positions of its dead tags. */
  readonly dead: ReadonlyMap<number, readonly number[]>;
}

/** The running condition's answers, held against what the other tags show. Advances the state. */
export function crossCheckRunning(model: ScoringModel, rows: Rows, state: CrossCheckState): CheckedRunning {
  const { settings, tags } = model;
  const answers = evaluateRunning(settings, rows);
  const dead = new Map<number, readonly number[]>();
  if (settings.running.condition === '') return { answers, dead };
  const own = parseExpression(settings.running.condition).tags.map((tag) => tags.indexOf(tag));
  for (let index = 0; index < rows.count; index++) {
    const row = rows.values.subarray(index * tags.length, (index + 1) * tags.length);
    const answer = answers[index];
    if (answer === 1) state.usual = own.map((tag) => row[tag]);
    if (answer !== 0 || settings.running.trustStops) Object.assign(state, { trial: null, dead: [] });
    else if (state.dead.length === 0) checkStop(model, row, rows.times[index], own, state);
    if (state.dead.length > 0) {
      dead.set(index, state.dead);
      answers[index] = looksStopped(hear(model.profiles, row, own)) ? IN_DOUBT : 1;
      state.last = { answer: 1, isSwitch: false };
    } else if (isNaN(answer)) answers[index] = standIn(model, row, own, state);
    else state.last = { answer, isSwitch: own.every((tag) => Number.isInteger(row[tag])) };
    // A start that only the other tags have shown outdates the condition's last word.
    if (answers[index] === 1 && state.last?.answer === 0) state.last = { ...state.last, answer: 1 };
  }
  return { answers, dead };
}

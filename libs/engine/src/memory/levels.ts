import { columnMoments, median } from '@prodrome/numerics';
import { pickTags, type Detector, type Rows } from '@prodrome/sdk';
import type { TrainedModel } from '../model.ts';
import { describeTags } from '../report.ts';
import { isOut, ROW, type TagAlarm } from '../results.ts';
import { scoreRows, type ScoredRows } from '../score/score-rows.ts';

// After an overhaul most tags keep their relations and a few sit at a new level. Moving the scaling by that much
// teaches it to any detector, and leaves what was fitted, and so the watch on every other tag, as it was.

/** A detector that follows a moved tag shows only part of the move, so it is measured again until little is left. */
const MAX_ROUNDS = 30;
/** In standard deviations of a healthy residual: what may be left of a move, and the least that counts as one. */
const SETTLED = 0.2;
const LEAST_MOVE = 1;
/** A tag that is in alarm for less of the time has no new level. */
const LEAST_SHARE = 0.25;

/** How far a tag's healthy level has moved, in its unit. */
export interface Level {
  readonly tag: string;
  readonly shift: number;
}

export function shiftLevels(model: TrainedModel, levels: readonly Level[]): TrainedModel {
  const shiftOf = (name: string): number => levels.find(({ tag }) => tag === name)?.shift ?? 0;
  const { scaling, profiles, tags } = model;
  const child = {
    ...model,
    scaling: { ...scaling, means: scaling.means.map((mean, column) => mean + shiftOf(scaling.tags[column])) },
    profiles: profiles.map((profile, position) => {
      const [{ mean, min, max }, shift] = [profile, shiftOf(tags[position])];
      return { ...profile, mean: mean + shift, min: min + shift, max: max + shift };
    }),
  };
  return { ...child, report: { ...model.report, tags: describeTags(child) } };
}

const runningRows = ({ score }: ScoredRows, from = 0): number[] =>
  Array.from(score.keys()).filter((row) => row >= from && !Number.isNaN(score[row]));

function usualResidual({ tags, values }: Rows, scored: ScoredRows, tag: string): number {
  const residuals = runningRows(scored)
    .filter((row) => scored.status[row] !== ROW['outside-range'])
    .map((row) => row * tags.length + tags.indexOf(tag))
    .filter((cell) => !isOut(scored.tagStatus[cell]))
    .map((cell) => values[cell] - scored.expected[cell]);
  return residuals.length > 0 ? median(residuals) : 0;
}

function mostInAlarm(scored: ScoredRows, isCandidate: (tag: string) => boolean): string | undefined {
  const moved = scored.tagAlarms.filter(
    ({ kind, tag }) => (kind === 'deviation' || kind === 'change') && isCandidate(tag),
  );
  const sum = (alarms: TagAlarm[], field: 'rows' | 'weight'): number =>
    alarms.reduce((total, alarm) => total + alarm[field], 0);
  const least = LEAST_SHARE * runningRows(scored).length;
  return [...Map.groupBy(moved, ({ tag }) => tag)]
    .filter(([, alarms]) => sum(alarms, 'rows') >= least)
    .sort(([, a], [, b]) => sum(b, 'weight') - sum(a, 'weight'))
    .at(0)?.[0];
}

/** The new levels in healthy rows, of these tags or of any. Tags are taken worst first, so that none is moved for smearing. */
export function measureLevels(
  detector: Detector,
  model: TrainedModel,
  healthy: Rows,
  among?: readonly string[],
): Level[] {
  const rows = pickTags(healthy, model.tags);
  const noiseOf = (tag: string): number => {
    const column = model.scaling.tags.indexOf(tag);
    return model.residuals.deviations[column] * model.scaling.deviations[column];
  };
  let levels: Level[] = [];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const scored = scoreRows(detector, shiftLevels(model, levels), rows);
    const left = levels.map(({ tag }) => usualResidual(rows, scored, tag));
    const isSettled = levels.every(({ tag }, index) => Math.abs(left[index]) <= SETTLED * noiseOf(tag));
    // What remains of a large move would smear onto the next tag.
    const isNear = levels.every(({ shift }, index) => Math.abs(left[index]) <= SETTLED * Math.abs(shift));
    const isNew = (name: string): boolean =>
      (among?.includes(name) ?? true) && !levels.some(({ tag }) => tag === name);
    const next = isNear || isSettled ? mostInAlarm(scored, isNew) : undefined;
    if (isSettled && next === undefined) break;
    levels = levels.map(({ tag, shift }, index) => ({ tag, shift: shift + left[index] }));
    if (next !== undefined) levels.push({ tag: next, shift: usualResidual(rows, scored, next) });
  }
  return levels.filter(({ tag, shift }) => Math.abs(shift) >= LEAST_MOVE * noiseOf(tag));
}

/** How a model sees the running rows from one on. Earlier rows only warm it up. */
export interface RunningSeen {
  readonly rows: number;
  /** The share of them in which it calls for attention. */
  readonly inAlarm: number;
  /** How much a typical tag varies in them, where 1 is as much as in training. */
  readonly variety: number;
  readonly tagsPastLimit: readonly string[];
}

/** `among` are the tags whose harmless changes count, or all. Rows outside the trained range count if `countsRange`. */
export function seeRunning(
  detector: Detector,
  model: TrainedModel,
  given: Rows,
  { from, among, countsRange }: { from: number; among?: readonly string[]; countsRange: boolean },
): RunningSeen {
  const rows = pickTags(given, model.tags);
  const scored = scoreRows(detector, model, rows);
  const running = runningRows(scored, from);
  const counted = scored.tagAlarms.filter(
    ({ kind, tag }) => kind === 'deviation' || (kind === 'change' && (among?.includes(tag) ?? true)),
  );
  const calls = running.filter(
    (row) =>
      (countsRange && scored.status[row] === ROW['outside-range']) ||
      counted.some(({ start, lastAlarmAt }) => start <= rows.times[row] && rows.times[row] <= lastAlarmAt),
  );
  const spreads = model.scaling.columns.flatMap((position, column) => {
    const values = Float64Array.from(running, (row) => rows.values[row * rows.tags.length + position]).filter(
      Number.isFinite,
    );
    return values.length > 1 ? columnMoments(values, 1).deviations[0] / model.scaling.deviations[column] : [];
  });
  return {
    rows: running.length,
    inAlarm: calls.length / running.length || 0,
    variety: spreads.length > 0 ? median(spreads) : 0,
    tagsPastLimit: scored.tagAlarms
      .filter(({ kind, end }) => kind === 'limit' && end === null)
      .map(({ tag }) => tag),
  };
}

// The sentences that the printed summary and the report share.
import {
  type CaughtChange,
  type Contribution,
  type RowStatus,
  type SuspectRange,
  type TagIssue,
  isTooShortToTell,
} from '@prodrome/engine';
import { DAY_MS, HOUR_MS } from '@prodrome/sdk';
import type { Findings, Incident } from '../analysis/findings.ts';
import type { Training } from '../analysis/training.ts';
import { type Clock, clockOf } from './clock.ts';
import { formatChange, formatCount, formatNames, formatNumber, formatPercent } from './format.ts';

const SUSPECTS: Record<SuspectRange['kind'], string> = {
  unusual: 'unlike the rest',
  wild: 'impossible values',
  frozen: 'a stuck value',
};

const TAG_ISSUES: Record<TagIssue['status'], string> = {
  missing: 'had no good value',
  stuck: 'was stuck',
  'outside-range': 'was outside its trained range',
  changed: 'was constant in training, but had another value',
};

const ROW_COUNTS: Record<Exclude<RowStatus, 'ok'>, string> = {
  degraded: 'scored with a tag out',
  'outside-range': 'outside the trained range',
  stopped: 'stopped',
  settling: 'settling',
  'no-data': 'with too few tags to score',
};

export function describeTraining({ model, source }: Training): string {
  const { used, given } = model.report.rows;
  const rows =
    used === given ? formatCount(used, 'row') : `${formatCount(used)} of ${formatCount(given, 'row')}`;
  return `${model.detector.id}, ${formatCount(model.scaling.tags.length, 'tag')}, ${rows}, from ${source}`;
}

export function describeCalls({ model, hasTime }: Training): string {
  const { calls, falseAlarms } = model.report;
  const count = (perMonth: number): string => formatNumber(Number(perMonth.toPrecision(2)));
  if (!calls)
    return `${formatPercent(falseAlarms.alarmRate)} of the training rows were in alarm. Expect more later.`;
  const inAlarm = `${formatCount(calls.seen, 'incident')}, with ${formatPercent(calls.alarmShare)} of the rows in alarm`;
  const trial = `Trained on the first two thirds, the last third gave ${inAlarm}.`;
  if (!hasTime) return trial;
  return isTooShortToTell(calls)
    ? `The history is too short to tell how often it will call: that takes six weeks of running. ${trial}`
    : `Expect ${count(calls.low)} to ${count(calls.high)} calls a month on a healthy machine. ${trial}`;
}

/** The tags that call nobody when they move the other way. */
function describeDirections({ model }: Training): string[] {
  return (['high', 'low'] as const).flatMap((way) => {
    const tags = model.report.tags.filter(({ harmful }) => harmful === way).map(({ tag }) => tag);
    return tags.length > 0
      ? [`Harmful only when ${way}: ${formatNames(tags)}. Set that with --harmful.`]
      : [];
  });
}

export function trainingNotes(training: Training, zone: string | undefined, most: number): string[] {
  const { model, notices, hasTime } = training;
  const { moment } = clockOf(hasTime, zone);
  const { suspectStretches } = model.report;
  const suspects = suspectStretches
    .toSorted((a, b) => b.rows - a.rows)
    .slice(0, most)
    .map(({ from, to, kind, tags }) => {
      const blamed = tags.length > 0 ? ` in ${formatNames(tags, 3)}` : '';
      return `Check ${moment(from)}${to > from ? ` to ${moment(to)}` : ''}: ${SUSPECTS[kind]}${blamed}.`;
    });
  if (suspectStretches.length > most)
    suspects.push(
      `--json lists ${suspectStretches.length - most} more to check; --leave-out drops one from training.`,
    );
  const lacks =
    hasTime && model.report.lacks?.length ? [`The history lacks ${model.report.lacks.join('; ')}.`] : [];
  return [...notices, ...model.report.notices, ...describeDirections(training), ...lacks, ...suspects];
}

export function fileNotes(
  { notices, statuses, tagIssues, changes, units }: Findings,
  clock: Clock,
): string[] {
  const counts = Object.entries(ROW_COUNTS).flatMap(([status, words]) => {
    const count = statuses[status as RowStatus];
    return count > 0 ? [`${formatCount(count)} ${words}`] : [];
  });
  const issues = tagIssues
    .toSorted((a, b) => b.rows - a.rows)
    .map(({ tag, status, rows, from, current }) => {
      const still = current ? ', and still at the end' : '';
      return `"${tag}" ${TAG_ISSUES[status]} in ${formatCount(rows, 'row')}, first at ${clock.moment(from)}${still}.`;
    });
  const changed = changes.map(({ contributions, ...change }) => {
    const moves = contributions.map(
      ({ tag, deviation }) => `"${tag}" ${formatChange(deviation, units.get(tag))}`,
    );
    return `A harmless change, ${describeWhen({ ...change, contributions }, clock)}: ${moves.join(', ')}.`;
  });
  return [...notices, ...changed, ...(counts.length > 0 ? [`Rows: ${counts.join(', ')}.`] : []), ...issues];
}

export function describeCounts({ rows, scoredRows, alarmRows, incidents }: Findings): string {
  if (scoredRows === 0) return `${formatCount(rows, 'row')}, none of which could be scored`;
  const scored = scoredRows === rows ? '' : `, ${formatCount(scoredRows)} scored`;
  const alarms = `${formatCount(alarmRows)} in alarm (${formatPercent(alarmRows / scoredRows)})`;
  const found =
    incidents.length === 0 ? 'no incident' : `${alarms}, ${formatCount(incidents.length, 'incident')}`;
  return `${formatCount(rows, 'row')}${scored}, ${found}`;
}

export function describeWhen(
  { start, startRow, lastRow, lastAlarmAt, end, alarmCount }: Incident,
  clock: Clock,
): string {
  const from = clock.hasTime ? `${clock.moment(start)} (row ${startRow})` : `row ${startRow}`;
  const timed = clock.hasTime && lastAlarmAt > start;
  const length = timed ? clock.length(lastAlarmAt - start) : formatCount(lastRow - startRow + 1, 'row');
  const repeats = alarmCount > 1 ? ` in ${formatCount(alarmCount, 'alarm')}` : '';
  return `from ${from}, for ${length}${repeats}${end === null ? ', and not over' : ''}`;
}

export const nameOfIncident = ({ kind, level }: Incident): string =>
  kind === 'outside-range' ? 'Outside the trained range' : level === 'alarm' ? 'Alarm' : 'Warning';

export const describeMove = ({ direction, isRestless }: Contribution): string =>
  isRestless ? 'restless' : direction;

export function describeVerdict({
  kind,
  looksLike,
  peakScore,
  limit,
  tagsOut,
  tagsPastLimit,
}: Incident): string {
  if (kind === 'outside-range')
    return 'The model knows little of these conditions. If they are healthy, train on them too.';
  const without = tagsOut.length > 0 ? ` Scored without ${formatNames(tagsOut, 3)}.` : '';
  const past =
    tagsPastLimit.length > 0 ? `Past its engineering limit: ${formatNames(tagsPastLimit, 3)}. ` : '';
  return `${past}Looks like a ${looksLike} fault. Peak score ${formatNumber(peakScore / limit)} times the alarm threshold.${without}`;
}

export function describeTimeToLimit(
  { timeToLimit }: Contribution,
  unit: string | null | undefined,
  clock: Clock,
): string {
  if (!timeToLimit) return '';
  const { limit, earliestMs, latestMs } = timeToLimit;
  const level = `${limit}${unit ? ` ${unit}` : ''}`;
  if (latestMs === 0) return `has reached ${level}`;
  return `reaches ${level} in ${clock.length(earliestMs)} to ${clock.length(latestMs)}`;
}

const DRIFT_NAMES = new Map([
  [HOUR_MS, 'an hour'],
  [DAY_MS, 'a day'],
  [14 * DAY_MS, 'two weeks'],
]);

/** The smallest changes that are caught: headings, and for each tag a cell under each. */
export function sensitivityCells({ model, units, hasTime }: Training): {
  headings: string[];
  cellsOf(tag: string): string[];
} {
  const { sensitivity, tags } = model.report;
  const clock = clockOf(hasTime);
  const drifts = hasTime ? (sensitivity?.tags.flatMap((each) => each.drifts ?? []) ?? []) : [];
  const durations = [...new Set(drifts.map(({ overMs }) => overMs))].sort((a, b) => a - b);
  return {
    headings: sensitivity
      ? ['Step up', 'Step down', ...durations.map((overMs) => `Drift over ${DRIFT_NAMES.get(overMs)}`)]
      : [],
    cellsOf(tag) {
      const [own, unit] = [sensitivity?.tags.find((each) => each.tag === tag), units.get(tag)];
      const { harmful } = tags.find((each) => each.tag === tag) ?? {};
      const step = (caught: CaughtChange | null, isHarmless: boolean): string =>
        caught
          ? `${formatChange(caught.change, unit)} after ${clock.length(caught.delayMs)}`
          : isHarmless
            ? 'harmless'
            : 'not caught';
      const drift = (overMs: number): string => {
        const caught = own?.drifts?.find((each) => each.overMs === overMs);
        return caught ? formatChange(caught.change, unit) : 'not caught';
      };
      return own
        ? [
            step(own.stepUp, harmful === 'low'),
            step(own.stepDown, harmful === 'high'),
            ...durations.map(drift),
          ]
        : [];
    },
  };
}

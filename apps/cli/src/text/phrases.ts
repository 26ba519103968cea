// The sentences that the printed summary and the report share.
import type { CaughtChange, Contribution, RowStatus, SuspectRange, TagIssue } from '@prodrome/engine';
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

export function describeFalseAlarms({ model, hasTime }: Training): string {
  const { alarmRate, exceedRate, perMonth } = model.report.falseAlarms;
  const over = `${formatPercent(exceedRate)} of healthy rows over the limit of ${formatNumber(model.limit)}`;
  // That none was seen does not promise that none will come.
  if (alarmRate === 0) return `Training found ${over}, and no false alarm.`;
  const count = formatNumber(Number(perMonth.toPrecision(2)));
  const incidents = hasTime ? `: about ${count} false incidents a month` : '';
  return `Expect ${over}, and ${formatPercent(alarmRate)} in alarm${incidents}.`;
}

export function trainingNotes(
  { model, notices, hasTime }: Training,
  zone: string | undefined,
  most: number,
): string[] {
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
  return [...notices, ...model.report.notices, ...suspects];
}

export function fileNotes({ notices, statuses, tagIssues }: Findings, clock: Clock): string[] {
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
  return [...notices, ...(counts.length > 0 ? [`Rows: ${counts.join(', ')}.`] : []), ...issues];
}

export function describeCounts({ rows, scoredRows, alarmRows, incidents }: Findings): string {
  if (scoredRows === 0) return `${formatCount(rows, 'row')}, none of which could be scored`;
  const scored = scoredRows === rows ? '' : `, ${formatCount(scoredRows)} scored`;
  const alarms = `${formatCount(alarmRows)} in alarm (${formatPercent(alarmRows / scoredRows)})`;
  const found =
    incidents.length === 0 ? 'no incident' : `${alarms}, ${formatCount(incidents.length, 'incident')}`;
  return `${formatCount(rows, 'row')}${scored}, ${found}`;
}

export function describeWhen({ start, startRow, lastRow, lastAlarmAt, end }: Incident, clock: Clock): string {
  const from = clock.hasTime ? `${clock.moment(start)} (row ${startRow})` : `row ${startRow}`;
  const timed = clock.hasTime && lastAlarmAt > start;
  const length = timed ? clock.length(lastAlarmAt - start) : formatCount(lastRow - startRow + 1, 'row');
  return `from ${from}, for ${length}${end === null ? ', and not over' : ''}`;
}

export function describeVerdict({ looksLike, peakScore, limit, tagsOut }: Incident): string {
  const without = tagsOut.length > 0 ? ` Scored without ${formatNames(tagsOut, 3)}.` : '';
  return `Looks like a ${looksLike} fault. Peak score ${formatNumber(peakScore)} against a limit of ${formatNumber(limit)}.${without}`;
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

export function describeCaught(
  caught: CaughtChange | null,
  unit: string | null | undefined,
  clock: Clock,
): string {
  return caught ? `${formatChange(caught.change, unit)} after ${clock.length(caught.delayMs)}` : 'not caught';
}

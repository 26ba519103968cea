import { DAY_MS } from '@prodrome/sdk';
import type { ReportOutlineRow } from '../../modelling/versions/versions.repository.ts';
import type { RehearsalSummary } from '../backtests/rehearsal.schemas.ts';

// Each bound is where an engineer should read the report before the model may call people.
const MOST_CALLS_A_MONTH = 2;
const MOST_ALARM_SHARE = 0.05;
const MOST_SUSPECT_SHARE = 0.02;
const MOST_INCOMPLETE_SHARE = 0.2;
const LEAST_WATCHED_SHARE = 0.8;
/** A plant's routine repeats by the week. */
const LEAST_RUNNING_DAYS = 7;

const percent = (share: number): string => `${Math.round(100 * share)}%`;
const times = (count: number): string => (count === 1 ? 'once' : `${count} times`);
const failures = (count: number): string => `${count} logged ${count === 1 ? 'failure' : 'failures'}`;
const areTooMany = (calls: number, overMs: number): boolean =>
  calls * 30 * DAY_MS > MOST_CALLS_A_MONTH * overMs;

/** What the rest of the history holds against a version, weightiest first. */
export function doubtsFromRehearsal(rehearsal: RehearsalSummary): string[] {
  const { error, learnedFailures, testedFailures, caughtFailures } = rehearsal;
  const { unexplainedCalls, unexplainedAlarmMs, healthyMs, watchedMs, runningMs } = rehearsal;
  const doubts: string[] = [];
  if (error) doubts.push(`It could not score the rest of its history. ${error}`);
  if (learnedFailures > 0)
    doubts.push(`It learned from the time of ${failures(learnedFailures)}. Train it again.`);
  if (caughtFailures < testedFailures)
    doubts.push(
      `It would have raised no new call before ${testedFailures - caughtFailures} of ${failures(testedFailures)}.`,
    );

  if (areTooMany(unexplainedCalls, healthyMs))
    doubts.push(
      `It would have called ${times(unexplainedCalls)} in the rest of its history with no logged failure.`,
    );
  else if (unexplainedAlarmMs > MOST_ALARM_SHARE * healthyMs)
    doubts.push(
      `It would have been in alarm for ${percent(Math.min(1, unexplainedAlarmMs / healthyMs))} of the rest of its history with no logged failure.`,
    );
  if (watchedMs < LEAST_WATCHED_SHARE * runningMs)
    doubts.push(`It could watch only ${percent(watchedMs / runningMs)} of the rest of its history.`);
  return doubts;
}

/** Why a version should be looked at before it goes live, weightiest first. */
export function doubtsAbout({ intervalMs, report }: Omit<ReportOutlineRow, 'id'>): string[] {
  const { rows, calls, suspectStretches, tags } = report;
  const doubts: string[] = [];
  if (calls && calls.alarmShare > MOST_ALARM_SHARE)
    doubts.push(
      `It would have been in alarm for ${percent(calls.alarmShare)} of the last third of its healthy time.`,
    );
  else if (calls && areTooMany(calls.seen, calls.runningMs))
    doubts.push(`It would have called ${times(calls.seen)} in the last third of its healthy time.`);

  const suspect = suspectStretches.reduce((sum, stretch) => sum + stretch.rows, 0) / rows.given;
  if (suspect > MOST_SUSPECT_SHARE)
    doubts.push(
      `${percent(Math.min(1, suspect))} of its history looks unlike the rest, and may not be healthy.`,
    );

  const idle = tags.filter(({ role }) => role === 'constant' || role === 'unused').map(({ tag }) => tag);
  if (idle.length > 0) doubts.push(`It learned nothing of ${idle.join(', ')}: constant, or without data.`);

  const incomplete = rows.incomplete / (rows.used + rows.incomplete);
  if (incomplete > MOST_INCOMPLETE_SHARE)
    doubts.push(`${percent(incomplete)} of the running time had a tag missing.`);

  if (rows.used * intervalMs < LEAST_RUNNING_DAYS * DAY_MS)
    doubts.push('It learned from less than a week of running.');
  return doubts;
}

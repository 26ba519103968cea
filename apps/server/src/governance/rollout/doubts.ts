import { DAY_MS } from '@prodrome/sdk';
import type { ReportOutlineRow } from '../../modelling/versions/versions.repository.ts';

// Each bound is where an engineer should read the report before the model may call people.
const MOST_CALLS_A_MONTH = 2;
const MOST_ALARM_SHARE = 0.05;
const MOST_SUSPECT_SHARE = 0.02;
const MOST_INCOMPLETE_SHARE = 0.2;
/** A plant's routine repeats by the week. */
const LEAST_RUNNING_DAYS = 7;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** Why a version should be looked at before it goes live, weightiest first. */
export function doubtsAbout({ intervalMs, report }: Omit<ReportOutlineRow, 'id'>): string[] {
  const { rows, calls, suspectStretches, tags } = report;
  const doubts: string[] = [];
  if (calls && calls.alarmShare > MOST_ALARM_SHARE)
    doubts.push(
      `It would have been in alarm for ${percent(calls.alarmShare)} of the last third of its history.`,
    );
  else if (calls && (calls.seen * 30 * DAY_MS) / calls.runningMs > MOST_CALLS_A_MONTH)
    doubts.push(
      `It would have called ${calls.seen === 1 ? 'once' : `${calls.seen} times`} in the last third of its history.`,
    );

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

import { ROW_STATUSES, type TagAlarm, canAlarm, findIncidents } from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';
import type { Trace } from '../comparisons/comparisons.schemas.ts';
import { type Replayed, traceOf } from '../comparisons/replayed.ts';
import type { Call, RehearsalFindings } from './rehearsal.entity.ts';

interface Request {
  readonly intervalMs: number;
  readonly ranges: readonly TimeRange[];
  /** Of those of the ranges that hold rows. */
  readonly parts: readonly Replayed[];
  /** Planned maintenance. */
  readonly quiet: readonly TimeRange[];
}

const BUCKETS = 1_500;
/** A fleet's findings are read together, so each must be small. */
const MOST_STRETCHES = 300;
const STOPPED = ROW_STATUSES.indexOf('stopped');

export default defineTask<Request, { findings: RehearsalFindings; trace: Trace }>(
  import.meta.url,
  (request) => {
    const { intervalMs, ranges, parts } = request;
    const [from, to] = [ranges[0].from, ranges[ranges.length - 1].to];
    const testedMs = ranges.reduce((sum, range) => sum + range.to - range.from + intervalMs, 0);
    const findings = {
      calls: callsOf(request),
      watched: parts.flatMap((part) => watchedIn(part, Math.max(intervalMs, testedMs / MOST_STRETCHES))),
      runningMs: parts.reduce((left, part) => left - stoppedIn(part), testedMs),
    };
    const bucketMs = Math.ceil((to - from) / BUCKETS / intervalMs) * intervalMs;
    return { findings, trace: traceOf(parts, from, bucketMs) };
  },
);

function callsOf({ parts, quiet, intervalMs }: Request): Call[] {
  if (parts.length === 0) return [];
  const alarms = parts
    // Left open at the end of its range, an alarm would take in all that come later.
    .flatMap(({ tagAlarms }) =>
      tagAlarms.map((alarm): TagAlarm => ({ ...alarm, end: alarm.end ?? alarm.lastAlarmAt })),
    )
    .filter(({ start, lastAlarmAt }) => !quiet.some(({ from, to }) => from <= start && lastAlarmAt <= to));
  return findIncidents(parts[0].model, alarms).incidents.map(
    ({ kind, start, lastAlarmAt, rows, contributions: [{ tag, direction }] }) => ({
      kind: kind === 'fault' ? kind : 'outside-range',
      from: start,
      to: lastAlarmAt,
      tag,
      direction,
      alarmMs: rows * intervalMs,
    }),
  );
}

function watchedIn({ times, status, model }: Replayed, longestBreakMs: number): RehearsalFindings['watched'] {
  const stretches: { from: number; to: number; ms: number }[] = [];
  times.forEach((time, row) => {
    if (!canAlarm(status[row], model.judgesTags)) return;
    const last = stretches.at(-1);
    if (last && time - last.to <= longestBreakMs) [last.to, last.ms] = [time, last.ms + model.intervalMs];
    else stretches.push({ from: time, to: time, ms: model.intervalMs });
  });
  return stretches;
}

/** As in a model's health, time without rows was a stop only if the machine stood on both sides of it. */
const stoppedIn = ({ times, status, model }: Replayed): number =>
  status.reduce(
    (sum, own, row) =>
      own !== STOPPED
        ? sum
        : sum + (status[row + 1] === STOPPED ? times[row + 1] - times[row] : model.intervalMs),
    0,
  );

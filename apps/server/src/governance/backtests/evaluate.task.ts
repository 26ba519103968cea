import { evaluateScores, findIncidents } from '@prodrome/engine';
import { defineTask } from '../../platform/compute/task.ts';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';
import type { Replayed } from '../comparisons/replayed.ts';
import type { Findings } from './backtests.schemas.ts';

interface Request {
  readonly replayed: Replayed;
  readonly faults: readonly AnnotatedRange[];
  /** Time that proves nothing: it was trained on, or may or may not have been healthy. */
  readonly unknown: readonly AnnotatedRange[];
}

const MAX_ALARMS = 500;

export default defineTask<Request, Findings>(import.meta.url, ({ replayed, faults, unknown }) => {
  const { times, model } = replayed;
  const labels = new Float64Array(times.length);
  for (const [ranges, label] of [
    [unknown, NaN],
    [faults, 1],
  ] as const) {
    for (const range of ranges) {
      const [from, to] = [Date.parse(range.from), Date.parse(range.to)];
      times.forEach((time, row) => time >= from && time <= to && (labels[row] = label));
    }
  }
  const alarms = replayed.alarms
    .slice(0, MAX_ALARMS)
    .map(({ start, lastAlarmAt }) => ({ from: new Date(start), to: new Date(lastAlarmAt) }));
  const incidents = findIncidents(model, replayed.tagAlarms)
    .incidents.slice(0, MAX_ALARMS)
    .map(({ start, lastAlarmAt, contributions: [{ tag, direction }] }) => ({
      ...{ from: new Date(start), to: new Date(lastAlarmAt), tag, direction },
      isFalse: labels[times.indexOf(start)] === 0,
    }));
  return { evaluation: evaluateScores(replayed, labels), alarms, incidents };
});

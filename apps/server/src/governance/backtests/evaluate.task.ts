import { decodeModel, evaluateScores, findIncidents, scoreRows } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';
import type { Findings } from './backtests.schemas.ts';

interface Request {
  readonly file: Uint8Array;
  readonly rows: Rows;
  readonly faults: readonly AnnotatedRange[];
  /** Time that proves nothing: it was trained on, or may or may not have been healthy. */
  readonly unknown: readonly AnnotatedRange[];
}

const MAX_ALARMS = 500;

export default defineTask<Request, Findings>(
  import.meta.url,
  async ({ file, rows, faults, unknown }, { detectors }) => {
    const model = decodeModel(file);
    const scored = scoreRows((await detectors()).get(model.detector.id), model, rows);
    const labels = new Float64Array(rows.count);
    for (const [ranges, label] of [
      [unknown, NaN],
      [faults, 1],
    ] as const) {
      for (const range of ranges) {
        const [from, to] = [Date.parse(range.from), Date.parse(range.to)];
        rows.times.forEach((time, row) => time >= from && time <= to && (labels[row] = label));
      }
    }
    const alarms = scored.alarms
      .slice(0, MAX_ALARMS)
      .map(({ start, lastAlarmAt }) => ({ from: new Date(start), to: new Date(lastAlarmAt) }));
    const incidents = findIncidents(model, scored.tagAlarms)
      .incidents.slice(0, MAX_ALARMS)
      .map(({ start, lastAlarmAt, contributions: [{ tag, direction }] }) => ({
        ...{ from: new Date(start), to: new Date(lastAlarmAt), tag, direction },
        isFalse: labels[rows.times.indexOf(start)] === 0,
      }));
    return { evaluation: evaluateScores(scored, labels), alarms, incidents };
  },
);

import { type Evaluation, decodeModel, evaluateScores, scoreRows } from '@prodrome/engine';
import type { Rows, TimeRange } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';

interface Request {
  readonly file: Uint8Array;
  readonly rows: Rows;
  readonly faults: readonly AnnotatedRange[];
  /** Time that proves nothing: it was trained on, or may or may not have been healthy. */
  readonly unknown: readonly AnnotatedRange[];
}

const MAX_ALARMS = 500;

export default defineTask<Request, { evaluation: Evaluation; alarms: TimeRange<Date>[] }>(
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
    return { evaluation: evaluateScores(scored, labels), alarms };
  },
);

import { ROW_STATUSES, decodeModel, scoreRows } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';
import type { Trace } from './comparisons.schemas.ts';

interface Request {
  readonly file: Uint8Array;
  /** Those before `from` only warm up the smoothing and the alarm rule. */
  readonly rows: Rows;
  readonly from: number;
  readonly bucketMs: number;
}

export default defineTask<Request, Trace>(
  import.meta.url,
  async ({ file, rows, from, bucketMs }, { detectors }) => {
    const model = decodeModel(file);
    const scored = scoreRows((await detectors()).get(model.detector.id), model, rows, undefined, {
      explain: false,
    });
    const trace: Trace = {
      bucketMs,
      times: [],
      ratio: [],
      alarm: [],
      rows: 0,
      rowsInAlarm: 0,
      rowsOutsideRange: 0,
    };
    for (let row = 0; row < scored.count; row++) {
      if (scored.times[row] < from) continue;
      const start = from + Math.floor((scored.times[row] - from) / bucketMs) * bucketMs;
      if (trace.times.at(-1) !== start) {
        trace.times.push(start);
        trace.ratio.push(null);
        trace.alarm.push(false);
      }
      const bucket = trace.times.length - 1;
      const ratio = scored.score[row] / scored.limit[row];
      if (Number.isFinite(ratio)) trace.ratio[bucket] = Math.max(ratio, trace.ratio[bucket] ?? ratio);
      trace.alarm[bucket] ||= scored.alarm[row] === 1;
      trace.rows++;
      trace.rowsInAlarm += scored.alarm[row];
      trace.rowsOutsideRange += Number(ROW_STATUSES[scored.status[row]] === 'outside-range');
    }
    return trace;
  },
);

import { ROW_STATUSES, mergeTagAlarms } from '@prodrome/engine';
import type { Trace } from './comparisons.schemas.ts';
import type { ReplayedRows } from './replay.task.ts';

/** What a version made of one unbroken time range. */
export type Replayed = Omit<ReplayedRows, 'state'>;

export function joinReplayed(parts: readonly Replayed[]): Replayed {
  const count = parts.reduce((sum, { times }) => sum + times.length, 0);
  const columns = {
    times: new Float64Array(count),
    ratio: new Float64Array(count),
    status: new Uint8Array(count),
    alarm: new Uint8Array(count),
  };
  let row = 0;
  for (const part of parts) {
    for (const name of ['times', 'ratio', 'status', 'alarm'] as const) columns[name].set(part[name], row);
    row += part.times.length;
  }
  return {
    ...columns,
    model: parts[0].model,
    // One that runs on is reported again, as it then stands.
    alarms: [...new Map(parts.flatMap(({ alarms }) => alarms).map((alarm) => [alarm.start, alarm])).values()],
    tagAlarms: mergeTagAlarms(
      [],
      parts.flatMap(({ tagAlarms }) => tagAlarms),
    ),
  };
}

/** Rows before `from` are left out. */
export function traceOf(parts: readonly Replayed[], from: number, bucketMs: number): Trace {
  const trace: Trace = {
    bucketMs,
    times: [],
    ratio: [],
    alarm: [],
    rows: 0,
    rowsInAlarm: 0,
    rowsOutsideRange: 0,
  };
  for (const { times, ratio, alarm, status } of parts)
    times.forEach((time, row) => {
      if (time < from) return;
      const start = from + Math.floor((time - from) / bucketMs) * bucketMs;
      if (trace.times.at(-1) !== start) {
        trace.times.push(start);
        trace.ratio.push(null);
        trace.alarm.push(false);
      }
      const bucket = trace.times.length - 1;
      if (Number.isFinite(ratio[row]))
        trace.ratio[bucket] = Math.max(ratio[row], trace.ratio[bucket] ?? -Infinity);
      trace.alarm[bucket] ||= alarm[row] === 1;
      trace.rows++;
      trace.rowsInAlarm += alarm[row];
      trace.rowsOutsideRange += Number(ROW_STATUSES[status[row]] === 'outside-range');
    });
  return trace;
}

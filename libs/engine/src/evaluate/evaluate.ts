import { median } from '@prodrome/numerics';
import { InputError } from '@prodrome/sdk';
import { MONTH_MS } from '../calibrate/false-alarms.ts';
import { measurePace } from '../prepare/gaps.ts';
import { canAlarm, ROW } from '../results.ts';

/** What can be summed over files. */
export interface EvaluationCounts {
  /** Faulty rows in alarm, and not. */
  readonly truePositives: number;
  readonly falseNegatives: number;
  /** Healthy rows in alarm, and not. */
  readonly falsePositives: number;
  readonly trueNegatives: number;
  /** Unlabelled and stopped rows, and healthy rows that could not have alarmed. */
  readonly rowsLeftOut: number;
  /** Runs of faulty rows, and for each that was caught, how long its first alarm took. */
  readonly incidents: number;
  readonly delays: readonly { readonly rows: number; readonly ms: number }[];
  /** Alarms raised on a healthy row. */
  readonly falseIncidents: number;
  readonly healthyMs: number;
}

/** Safe as JSON. A rate is null when there is nothing to take it over. */
export interface Evaluation extends EvaluationCounts {
  readonly detectionRate: number | null;
  readonly falseAlarmRate: number | null;
  readonly precision: number | null;
  readonly f1: number | null;
  readonly incidentsCaught: number;
  readonly medianDelayRows: number | null;
  readonly medianDelayMs: number | null;
  readonly falseIncidentsPerMonth: number | null;
}

/** Scored rows will do. Pass `exceeds` as `alarm` to judge the limit without the alarm rule. */
export interface AlarmSeries {
  readonly times: Float64Array;
  readonly alarm: ArrayLike<number>;
  /** Positions in ROW_STATUSES. Without it, every row counts. */
  readonly status?: ArrayLike<number>;
}

const ratio = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);

function withRates(counts: EvaluationCounts): Evaluation {
  const { truePositives, falseNegatives, falsePositives, trueNegatives, delays } = counts;
  const faulty = truePositives + falseNegatives;
  return {
    ...counts,
    detectionRate: ratio(truePositives, faulty),
    falseAlarmRate: ratio(falsePositives, falsePositives + trueNegatives),
    precision: ratio(truePositives, truePositives + falsePositives),
    f1: faulty > 0 ? (2 * truePositives) / (truePositives + falsePositives + faulty) : null,
    incidentsCaught: delays.length,
    medianDelayRows: delays.length > 0 ? median(delays.map(({ rows }) => rows)) : null,
    medianDelayMs: delays.length > 0 ? median(delays.map(({ ms }) => ms)) : null,
    falseIncidentsPerMonth: ratio(counts.falseIncidents * MONTH_MS, counts.healthyMs),
  };
}

/**
 * Compares alarms with labels, row for row: 0 is healthy, NaN unknown, anything else faulty. One alarm does not
 * earn the rest of its fault (no point adjustment), and a faulty row that could not be judged counts as missed.
 */
export function evaluateScores({ times, alarm, status }: AlarmSeries, labels: ArrayLike<number>): Evaluation {
  if (labels.length !== times.length || alarm.length !== times.length) {
    throw new InputError(
      `There are ${labels.length} labels and ${alarm.length} alarm flags for ${times.length} rows.`,
    );
  }
  const sums = {
    truePositives: 0,
    falseNegatives: 0,
    falsePositives: 0,
    trueNegatives: 0,
    rowsLeftOut: 0,
    incidents: 0,
    falseIncidents: 0,
  };
  const delays: { rows: number; ms: number }[] = [];
  let fault: { start: number; caught: boolean } | undefined;
  let wasInAlarm = false;
  for (let row = 0; row < times.length; row++) {
    const rowStatus = status?.[row] ?? ROW.ok;
    const isHealthy = labels[row] === 0;
    const isStopped = rowStatus === ROW.stopped || rowStatus === ROW.settling;
    const isRaised = Boolean(alarm[row]) && !wasInAlarm;
    wasInAlarm = Boolean(alarm[row]);
    if (isHealthy) fault = undefined;
    if (Number.isNaN(labels[row]) || isStopped || (isHealthy && !canAlarm(rowStatus))) {
      sums.rowsLeftOut++;
    } else if (isHealthy) {
      sums[alarm[row] ? 'falsePositives' : 'trueNegatives']++;
      if (isRaised) sums.falseIncidents++;
    } else {
      if (!fault) sums.incidents++;
      fault ??= { start: row, caught: false };
      sums[alarm[row] ? 'truePositives' : 'falseNegatives']++;
      if (alarm[row] && !fault.caught)
        delays.push({ rows: row - fault.start, ms: times[row] - times[fault.start] });
      fault.caught ||= Boolean(alarm[row]);
    }
  }
  const { intervalMs } = measurePace({ times, count: times.length, segmentStarts: [] });
  return withRates({ ...sums, delays, healthyMs: (sums.falsePositives + sums.trueNegatives) * intervalMs });
}

/** Sums the counts of several files and takes the rates anew. */
export function poolEvaluations(parts: readonly EvaluationCounts[]): Evaluation {
  const sum = (field: Exclude<keyof EvaluationCounts, 'delays'>): number =>
    parts.reduce((total, part) => total + part[field], 0);
  return withRates({
    truePositives: sum('truePositives'),
    falseNegatives: sum('falseNegatives'),
    falsePositives: sum('falsePositives'),
    trueNegatives: sum('trueNegatives'),
    rowsLeftOut: sum('rowsLeftOut'),
    incidents: sum('incidents'),
    delays: parts.flatMap(({ delays }) => delays),
    falseIncidents: sum('falseIncidents'),
    healthyMs: sum('healthyMs'),
  });
}

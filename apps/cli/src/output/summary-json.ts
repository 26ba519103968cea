import type { Findings, Incident } from '../analysis/findings.ts';
import type { Training } from '../analysis/training.ts';
import { MS_A_COUNTED_ROW } from '../text/clock.ts';
import { formatTime } from '../text/format.ts';

/** Writes a time as ISO 8601, or as a row number where the file has no times. */
function stampOf(hasTime: boolean): (time: number | null) => string | number | null {
  return (time) => (time === null ? null : hasTime ? formatTime(time) : time / MS_A_COUNTED_ROW);
}

export function modelJson({ model, source, notices, hasTime }: Training): object {
  const { detector, params, settings, limit, report } = model;
  const stamp = stampOf(hasTime);
  return {
    source,
    detector,
    params,
    settings,
    limit,
    rows: report.rows,
    falseAlarms: { ...report.falseAlarms, perMonth: hasTime ? report.falseAlarms.perMonth : null },
    calls: hasTime ? (report.calls ?? null) : null,
    lacks: hasTime ? (report.lacks ?? []) : [],
    tags: report.tags,
    sensitivity: report.sensitivity,
    suspectStretches: report.suspectStretches.map((each) => ({
      ...each,
      from: stamp(each.from),
      to: stamp(each.to),
    })),
    notices: [...notices, ...report.notices],
  };
}

function fileJson(findings: Findings, model: number): object {
  const { path, rows, scoredRows, alarmRows, statuses, notices } = findings;
  const stamp = stampOf(findings.hasTime);
  const stamped = (incident: Incident): object => ({
    ...incident,
    start: stamp(incident.start),
    end: stamp(incident.end),
    lastAlarmAt: stamp(incident.lastAlarmAt),
    contributions: incident.contributions.map((each) => ({
      ...each,
      since: stamp(each.since),
      unit: findings.units.get(each.tag) ?? null,
    })),
  });
  const [incidents, changes] = [findings.incidents.map(stamped), findings.changes.map(stamped)];
  const tagIssues = findings.tagIssues.map((each) => ({
    ...each,
    from: stamp(each.from),
    to: stamp(each.to),
  }));
  return { file: path, model, rows, scoredRows, alarmRows, statuses, incidents, changes, tagIssues, notices };
}

export function summaryJson(all: readonly Findings[], notices: readonly string[]): object {
  const trainings = [...new Set(all.map(({ training }) => training))];
  const files = all.map((findings) => fileJson(findings, trainings.indexOf(findings.training)));
  return { models: trainings.map(modelJson), files, notices };
}

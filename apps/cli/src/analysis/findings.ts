import {
  type Contribution,
  findIncidents,
  type Incident as Problem,
  ROW_STATUSES,
  type RowStatus,
  type TagIssue,
} from '@prodrome/engine';
import type { ScoredFile } from './scoring.ts';
import type { Training } from './training.ts';

export interface Incident extends Problem {
  /** Counted from 0 in the file. */
  readonly startRow: number;
  readonly lastRow: number;
}

/** What is kept of a scored file once its rows are gone. */
export interface Findings {
  readonly path: string;
  readonly hasTime: boolean;
  readonly units: ReadonlyMap<string, string | null>;
  readonly training: Training;
  readonly rows: number;
  readonly scoredRows: number;
  readonly alarmRows: number;
  readonly statuses: Readonly<Record<RowStatus, number>>;
  readonly incidents: readonly Incident[];
  /** Lasting moves in a harmless direction. */
  readonly changes: readonly Incident[];
  readonly tagIssues: readonly TagIssue[];
  readonly notices: readonly string[];
}

export function findingsOf(scored: ScoredFile): Findings {
  const { file, training, firstRow, times, tagIssues, notices } = scored;
  const counts = ROW_STATUSES.map(() => 0);
  for (const status of scored.status) counts[status]++;
  const rowAt = (time: number): number => {
    const row = times.indexOf(time);
    // Averaged rows are stamped with the end of their interval.
    return firstRow + (row >= 0 ? row : times.findLastIndex((own) => own <= time));
  };
  const withRows = (found: Problem): Incident => ({
    ...found,
    startRow: rowAt(found.start),
    lastRow: rowAt(found.lastAlarmAt),
  });
  const { incidents, changes } = findIncidents(training.model, scored.tagAlarms);
  return {
    path: file.path,
    hasTime: file.hasTime,
    units: file.units,
    training,
    rows: file.rows.count,
    scoredRows: scored.score.reduce((sum, score) => sum + Number(!Number.isNaN(score)), 0),
    alarmRows: scored.alarm.reduce((sum, alarm) => sum + alarm, 0),
    statuses: Object.fromEntries(ROW_STATUSES.map((name, at) => [name, counts[at]])) as Findings['statuses'],
    incidents: incidents.map(withRows),
    changes: changes.map(withRows),
    tagIssues,
    notices,
  };
}

/** The longest incidents, in the order of time. */
export function longestIncidents(incidents: readonly Incident[], most: number): Incident[] {
  const longest = new Set(incidents.toSorted((a, b) => b.rows - a.rows).slice(0, most));
  return incidents.filter((incident) => longest.has(incident));
}

/** The tags worth naming: those with at least a hundredth of the blame. */
export function leadingTags({ contributions }: Incident, most: number): Contribution[] {
  return contributions.slice(0, most).filter(({ share }, rank) => rank === 0 || share >= 0.01);
}

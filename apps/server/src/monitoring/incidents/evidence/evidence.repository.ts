import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { AlarmSource } from '../../scoring/alarm-sink.ts';
import { fromMs, isoOf, toMs } from '../../../data/timeseries/sql.ts';
import { amend } from '../records/incidents.repository.ts';
import type { Incident } from '../records/incident.entity.ts';
import type { VersionFacts } from '../records/version-facts.ts';
import { scoresBetween } from '../../../data/timeseries/score-copy.repository.ts';
import type { ScoreRow } from '../../../data/timeseries/scores.repository.ts';
import { unpackScores } from '../../../data/timeseries/stored-scores.ts';
import type { IdRow } from '../../../platform/database/rows.ts';

// An incident keeps its own copy of the scored rows around it, so that it outlives the retention of scores and samples.

const ROWS_BEFORE = 360;
const ROWS_AFTER = 120;
const MAX_ROWS = 2_000;

type Pace = Pick<VersionFacts, 'intervalMs'>;
type Reading = Pick<VersionFacts, 'intervalMs' | 'layout'>;
type Cells = (number | null)[];

export interface EvidenceRow {
  time: number;
  score: number | null;
  limit: number | null;
  alarm: boolean;
  status: number;
  /** Each in the order of the columns asked for. */
  actual: Cells;
  expected: Cells;
  tagStatus: Cells;
}

export const evidenceWindow = ({ startedAt, lastAlarmAt }: Incident, { intervalMs }: Pace): TimeRange => ({
  from: startedAt.getTime() - ROWS_BEFORE * intervalMs,
  to: lastAlarmAt.getTime() + ROWS_AFTER * intervalMs,
});

/** The time for which one row stands. It doubles as the incident grows, so that old steps nest in new ones. */
export function evidenceStepMs(incident: Incident, pace: Pace): number {
  const { from, to } = evidenceWindow(incident, pace);
  return pace.intervalMs * 2 ** Math.max(0, Math.ceil(Math.log2((to - from) / pace.intervalMs / MAX_ROWS)));
}

/** Copies what has been scored since the last call. */
export async function keepEvidence(
  manager: EntityManager,
  incident: Incident,
  source: AlarmSource,
  facts: Reading,
): Promise<void> {
  const window = evidenceWindow(incident, facts);
  const from = incident.evidenceUntil ? incident.evidenceUntil.getTime() + 1 : window.from;
  const to = Math.min(window.to, source.watermark.getTime());
  if (from > to) return;
  await copyScores(manager, incident, facts, { from, to });
  await amend(manager, incident, { evidenceUntil: new Date(to) });
}

/** Takes again the part that has been scored again. */
export async function renewEvidence(
  manager: EntityManager,
  incident: Incident,
  { versionId }: AlarmSource,
  facts: Reading,
  revised: TimeRange,
): Promise<void> {
  const { from, to } = evidenceWindow(incident, facts);
  if (!incident.evidenceUntil || revised.to < from || revised.from > to) return;
  const until = Math.min(to, incident.evidenceUntil.getTime());
  await manager.query(
    'DELETE FROM incident_evidence WHERE incident_id = $1 AND version_id = $2 AND time BETWEEN $3 AND $4',
    [incident.id, versionId, isoOf(revised.from), isoOf(revised.to)],
  );
  await copyScores(manager, incident, facts, { from, to: until });
  await amend(manager, incident, { evidenceUntil: new Date(until) });
}

/** Of each step the row with the highest score stays: a real row, and never one that hides an alarm. */
async function copyScores(
  manager: EntityManager,
  incident: Incident,
  facts: Reading,
  { from, to }: TimeRange,
): Promise<void> {
  const { versionId } = facts.layout;
  const stepMs = evidenceStepMs(incident, facts);
  const rank = `row_number() OVER (PARTITION BY floor(${toMs('time')} / $2) ORDER BY alarm DESC, score DESC NULLS LAST, time)`;
  const rows: ScoreRow[] = await manager.query(
    `SELECT * FROM (SELECT *, ${rank} AS rank FROM ${scoresBetween('$3', '$4', '$5')} scored) s
     WHERE rank = 1 AND NOT EXISTS (SELECT FROM incident_evidence WHERE incident_id = $1 AND time = s.time) ORDER BY time`,
    [incident.id, stepMs, versionId, isoOf(from), isoOf(to)],
  );
  const scores = await unpackScores(manager, facts.layout, rows);
  await manager.query(
    `INSERT INTO incident_evidence
     SELECT $1, ${fromMs('time')}, $2, score, "limit", alarm, status, actual, expected, "tagStatus"
     FROM json_to_recordset($3) AS s(time float8, score float8, "limit" float8, alarm bool, status int2,
       actual float8[], expected float8[], "tagStatus" int2[])
     ON CONFLICT DO NOTHING`,
    [
      incident.id,
      versionId,
      JSON.stringify(scores.map((score) => ({ ...score, time: +score.time, contributions: undefined }))),
    ],
  );
  if (stepMs === facts.intervalMs) return;
  await manager.query(
    `DELETE FROM incident_evidence WHERE incident_id = $1 AND time IN
       (SELECT time FROM (SELECT time, ${rank} AS rank FROM incident_evidence WHERE incident_id = $1) e WHERE rank > 1)`,
    [incident.id, stepMs],
  );
}

export async function evidenceVersions(manager: EntityManager, incidentId: string): Promise<string[]> {
  const rows: IdRow[] = await manager.query(
    'SELECT version_id AS id FROM incident_evidence WHERE incident_id = $1 GROUP BY 1 ORDER BY min(time)',
    [incidentId],
  );
  return rows.map(({ id }) => id);
}

/** `columns` count from 0; -1 gives nulls. */
export function readEvidence(
  manager: EntityManager,
  incidentId: string,
  versionId: string,
  columns: readonly number[],
): Promise<EvidenceRow[]> {
  const pick = (array: string): string =>
    `json_build_array(VARIADIC ARRAY[${columns.map((column) => `${array}[${column + 1}]`).join(', ')}]::float8[])`;
  return manager.query(
    `SELECT ${toMs('time')} AS time, score, "limit", alarm, status, ${pick('actual')} AS actual,
            ${pick('expected')} AS expected, ${pick('tag_status')} AS "tagStatus"
     FROM incident_evidence WHERE incident_id = $1 AND version_id = $2`,
    [incidentId, versionId],
  );
}

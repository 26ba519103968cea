import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import { placeOf, subtreeOf } from '../../../core/assets/asset-tree.repository.ts';
import { MODEL_NAMES } from '../../../modelling/models/models.repository.ts';

export interface VerdictCountRow {
  verdict: string | null;
  count: number;
  open: number;
}

export interface AcknowledgementRow {
  count: number;
  waiting: number;
  medianMs: number | null;
  ninetiethMs: number | null;
  longestWaitingMs: number | null;
}

export interface ModelFiguresRow {
  modelId: string;
  modelName: string;
  assetName: string;
  incidents: number;
  falseAlarms: number;
  confirmedFaults: number;
  open: number;
}

export interface FaultRow {
  incidentId: string;
  number: number;
  assetName: string;
  failureMode: string;
  startedAt: Date;
  warningMs: number;
  measuredTo: 'failure' | 'last-alarm';
  /** The median warning of all the faults, in each row alike. */
  median: number;
}

export interface IncidentFigures {
  counts: VerdictCountRow[];
  faults: FaultRow[];
  acknowledgement: AcknowledgementRow;
  models: ModelFiguresRow[];
}

const MAX_MODELS = 10;
const MAX_FAULTS = 100;

const ms = (interval: string): string => `date_part('epoch', ${interval}) * 1000`;
const count = (where: string): string => `(count(*) FILTER (WHERE ${where}))::int4`;
const percentile = (share: number, of: string): string =>
  `percentile_cont(${share}) WITHIN GROUP (ORDER BY ${of})`;

const CHOSEN = `WITH chosen AS (
  SELECT * FROM incidents
  WHERE ($1::uuid[] IS NULL OR asset_id = ANY($1))
    AND ($2::uuid IS NULL OR asset_id IN ${subtreeOf('$2')})
    AND kind <> 'change' AND started_at BETWEEN $3 AND $4 AND NOT (retracted AND revision = 0))`;

const ACKNOWLEDGEMENT = `
  SELECT count(acknowledged_at)::int4 AS count, ${count(`state = 'new'`)} AS waiting,
         ${percentile(0.5, ms('acknowledged_at - created_at'))} AS "medianMs",
         ${percentile(0.9, ms('acknowledged_at - created_at'))} AS "ninetiethMs",
         max(${ms('now() - created_at')}) FILTER (WHERE state = 'new') AS "longestWaitingMs"
  FROM chosen`;

const MODELS = `
  SELECT m.id AS "modelId", m.name AS "modelName", ${placeOf('m.asset_id', '$1')} AS "assetName", count(*)::int4 AS incidents,
         ${count(`verdict = 'false-alarm'`)} AS "falseAlarms", ${count(`verdict = 'confirmed-fault'`)} AS "confirmedFaults",
         ${count(`state <> 'closed'`)} AS open
  FROM chosen JOIN ${MODEL_NAMES} m ON m.id = model_id GROUP BY m.id, m.name, m.asset_id
  ORDER BY "falseAlarms" DESC, ${count(`verdict IS DISTINCT FROM 'confirmed-fault'`)} DESC, incidents DESC, m.name
  LIMIT ${MAX_MODELS}`;

const FAULTS = `, faults AS (
  SELECT DISTINCT ON (group_id, failure_mode) id, number, asset_id, failure_mode, started_at,
         ${ms('coalesce(min(verdict_to) OVER fault, max(last_alarm_at) OVER fault) - started_at')} AS warning,
         count(verdict_to) OVER fault > 0 AS has_end
  FROM chosen WHERE verdict = 'confirmed-fault' WINDOW fault AS (PARTITION BY group_id, failure_mode)
  ORDER BY group_id, failure_mode, started_at)
  SELECT id AS "incidentId", number, ${placeOf('faults.asset_id', '$1')} AS "assetName", failure_mode AS "failureMode",
         started_at AS "startedAt", warning AS "warningMs",
         CASE WHEN has_end THEN 'failure' ELSE 'last-alarm' END AS "measuredTo",
         (SELECT ${percentile(0.5, 'warning')} FROM faults) AS median
  FROM faults ORDER BY started_at DESC LIMIT ${MAX_FAULTS}`;

/** Of the incidents that began in the range. Its parts add up only if the manager reads from one snapshot. */
export async function incidentFigures(
  manager: EntityManager,
  actor: Actor,
  { assetId, from, to }: Partial<TimeRange<Date>> & { assetId?: string },
): Promise<IncidentFigures> {
  const ask = <Row>(sql: string): Promise<Row[]> =>
    manager.query(`${CHOSEN} ${sql}`, [
      actor.assetIds(),
      assetId ?? null,
      from ?? '-infinity',
      to ?? 'infinity',
    ]);
  return {
    counts: await ask(
      `SELECT verdict, count(*)::int4 AS count, ${count(`state <> 'closed'`)} AS open FROM chosen GROUP BY verdict`,
    ),
    faults: await ask(FAULTS),
    acknowledgement: (await ask<AcknowledgementRow>(ACKNOWLEDGEMENT))[0],
    models: await ask(MODELS),
  };
}

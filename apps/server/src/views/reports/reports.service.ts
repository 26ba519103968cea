import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { placeOf } from '../../monitoring/incidents/incident-view.ts';
import { VERDICTS } from '../../monitoring/incidents/incident.entity.ts';
import type { IncidentReport, ReportQuery } from './reports.schemas.ts';

const MAX_MODELS = 10;
const MAX_FAULTS = 100;

const ms = (interval: string): string => `date_part('epoch', ${interval}) * 1000`;
const count = (where: string): string => `(count(*) FILTER (WHERE ${where}))::int4`;
const percentile = (share: number, of: string): string =>
  `percentile_cont(${share}) WITHIN GROUP (ORDER BY ${of})`;

const CHOSEN = `WITH chosen AS (
  SELECT * FROM incidents
  WHERE ($1::uuid[] IS NULL OR asset_id = ANY($1))
    AND ($2::uuid IS NULL OR asset_id IN (SELECT id FROM assets WHERE $2 = ANY(path)))
    AND started_at BETWEEN $3 AND $4 AND NOT (retracted AND revision = 0))`;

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
  FROM chosen JOIN models m ON m.id = model_id GROUP BY m.id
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

@Injectable()
export class ReportsService {
  constructor(private readonly database: DataSource) {}

  /** Read from one snapshot, so that its parts add up. */
  incidents(actor: Actor, { assetId, from, to }: ReportQuery): Promise<IncidentReport> {
    return this.database.transaction('REPEATABLE READ', async (manager) => {
      const ask = <Row>(sql: string): Promise<Row[]> =>
        manager.query(`${CHOSEN} ${sql}`, [
          actor.assetIds(),
          assetId ?? null,
          from ?? '-infinity',
          to ?? 'infinity',
        ]);
      const counts = await ask<{ verdict: string | null; count: number; open: number }>(
        `SELECT verdict, count(*)::int4 AS count, ${count(`state <> 'closed'`)} AS open FROM chosen GROUP BY verdict`,
      );
      const faults = await ask<IncidentReport['faults'][number] & { median: number }>(FAULTS);
      return {
        total: counts.reduce((sum, row) => sum + row.count, 0),
        open: counts.reduce((sum, row) => sum + row.open, 0),
        verdicts: VERDICTS.map((verdict) => ({
          verdict,
          count: counts.find((row) => row.verdict === verdict)?.count ?? 0,
        })),
        acknowledgement: (await ask<IncidentReport['acknowledgement']>(ACKNOWLEDGEMENT))[0],
        models: await ask(MODELS),
        medianWarningMs: faults.at(0)?.median ?? null,
        faults,
      };
    });
  }
}

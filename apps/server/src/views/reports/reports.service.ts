import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { VERDICTS } from '../../monitoring/incidents/records/incident.entity.ts';
import type { IncidentReport, ReportQuery } from './reports.schemas.ts';
import { incidentFigures } from '../../monitoring/incidents/records/incident-figures.repository.ts';

@Injectable()
export class ReportsService {
  constructor(private readonly database: DataSource) {}

  /** Read from one snapshot, so that its parts add up. */
  incidents(actor: Actor, query: ReportQuery): Promise<IncidentReport> {
    return this.database.transaction('REPEATABLE READ', async (manager) => {
      const { counts, faults, acknowledgement, models } = await incidentFigures(manager, actor, query);
      return {
        total: counts.reduce((sum, row) => sum + row.count, 0),
        open: counts.reduce((sum, row) => sum + row.open, 0),
        verdicts: VERDICTS.map((verdict) => ({
          verdict,
          count: counts.find((row) => row.verdict === verdict)?.count ?? 0,
        })),
        acknowledgement,
        models,
        medianWarningMs: faults.at(0)?.median ?? null,
        faults,
      };
    });
  }
}

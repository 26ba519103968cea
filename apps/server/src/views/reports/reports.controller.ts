import { Controller, Get } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type IncidentReport,
  type ReportQuery,
  incidentReportSchema,
  reportQuery,
} from './reports.schemas.ts';
import { ReportsService } from './reports.service.ts';

@Controller('reports')
export class ReportsController {
  constructor(private readonly reports: ReportsService) {}

  @Get('incidents')
  @Endpoint({
    summary: 'Sum up incidents: verdicts, time to acknowledge, noisy models and warning time',
    permission: 'read',
    returns: incidentReportSchema,
  })
  getIncidentReport(
    @CurrentActor() actor: Actor,
    @QueryOf(reportQuery) query: ReportQuery,
  ): Promise<IncidentReport> {
    return this.reports.incidents(actor, query);
  }
}

import { Controller, Get } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import { type ShiftQuery, type ShiftReport, shiftQuery, shiftReportSchema } from './shift-report.schemas.ts';
import { ShiftReportService } from './shift-report.service.ts';

@Controller('shift-report')
export class ShiftReportController {
  constructor(private readonly reports: ShiftReportService) {}

  @Get()
  @Endpoint({
    summary: 'What opened, got worse, ended or went blind in a time range, and harmless changes',
    permission: 'read',
    returns: shiftReportSchema,
  })
  getShiftReport(@CurrentActor() actor: Actor, @QueryOf(shiftQuery) query: ShiftQuery): Promise<ShiftReport> {
    return this.reports.get(actor, query);
  }
}

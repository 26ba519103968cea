import { Module } from '@nestjs/common';
import { DailyReports } from './daily-reports.ts';
import { ShiftReportController } from './shift-report.controller.ts';
import { ShiftReportService } from './shift-report.service.ts';

@Module({ controllers: [ShiftReportController], providers: [ShiftReportService, DailyReports] })
export class ShiftReportModule {}

import { Module } from '@nestjs/common';
import { Metrics } from './metrics.ts';
import { ServerStatusController } from './server-status.controller.ts';
import { Readiness } from './readiness.ts';
import { ReportsController } from './reports.controller.ts';
import { ReportsService } from './reports.service.ts';

@Module({
  controllers: [ServerStatusController, ReportsController],
  providers: [Metrics, Readiness, ReportsService],
})
export class ReportsModule {}

import { Module } from '@nestjs/common';
import { IncidentsModule } from '../../monitoring/incidents/incidents.module.ts';
import { SamplesModule } from '../../data/samples/samples.module.ts';
import { ScoringModule } from '../../monitoring/scoring/scoring.module.ts';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { PlantSheetModule } from '../../data/plant-sheet/plant-sheet.module.ts';
import { FailureLogModule } from '../../modelling/failure-log/failure-log.module.ts';
import { ExportsController } from './exports.controller.ts';
import { ExportsService } from './exports.service.ts';

@Module({
  imports: [
    PlantSheetModule,
    FailureLogModule,
    IncidentsModule,
    SamplesModule,
    ScoringModule,
    VersionsModule,
  ],
  controllers: [ExportsController],
  providers: [ExportsService],
})
export class ExportsModule {}

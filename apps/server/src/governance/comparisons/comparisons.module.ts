import { Module } from '@nestjs/common';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { ComparisonsController } from './comparisons.controller.ts';
import { ComparisonsService } from './comparisons.service.ts';
import { Replays } from './replays.ts';

@Module({
  imports: [VersionsModule],
  controllers: [ComparisonsController],
  providers: [ComparisonsService, Replays],
  exports: [ComparisonsService, Replays],
})
export class ComparisonsModule {}

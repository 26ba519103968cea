import { Module } from '@nestjs/common';
import { SamplesModule } from '../samples/samples.module.ts';
import { InfluxDialect } from './dialect.ts';
import { InfluxController } from './influx.controller.ts';
import { InfluxService } from './influx.service.ts';

@Module({
  imports: [SamplesModule],
  controllers: [InfluxController],
  providers: [InfluxDialect, InfluxService],
})
export class InfluxModule {}

import { Global, Module } from '@nestjs/common';
import { EpisodeSink } from '../scoring/episode-sink.ts';
import { IncidentRecorder } from './incident-recorder.ts';
import { IncidentsController } from './incidents.controller.ts';
import { IncidentsService } from './incidents.service.ts';

/** Global, so that scoring finds its sink without knowing of incidents. */
@Global()
@Module({
  controllers: [IncidentsController],
  providers: [IncidentsService, { provide: EpisodeSink, useClass: IncidentRecorder }],
  exports: [EpisodeSink],
})
export class IncidentsModule {}

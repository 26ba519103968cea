import { Global, Module } from '@nestjs/common';
import { SamplesModule } from '../../data/samples/samples.module.ts';
import { MutesModule } from '../mutes/mutes.module.ts';
import { AlarmSink } from '../scoring/alarm-sink.ts';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { IncidentListeners } from './records/incident-listeners.ts';
import { IncidentsController } from './incidents.controller.ts';
import { IncidentsService } from './incidents.service.ts';
import { NotesController } from './notes/notes.controller.ts';
import { NotesService } from './notes/notes.service.ts';
import { IncidentFollower } from './recording/incident-follower.ts';
import { IncidentWriter } from './recording/incident-writer.ts';
import { IncidentRecorder } from './recording/incident-recorder.ts';
import { IncidentEditor } from './review/incident-editor.ts';
import { ReviewController } from './review/review.controller.ts';
import { ReviewService } from './review/review.service.ts';
import { SensorMarks } from './review/sensor-marks.ts';
import { VerdictEffects } from './review/verdict-effects.ts';

/** Global, so that scoring finds its sink without knowing of incidents.  */
@Global()
@Module({
  imports: [SamplesModule],
  providers: [
    IncidentListeners,
    SensorMarks,
    IncidentWriter,
    IncidentFollower,
    { provide: AlarmSink, useClass: IncidentRecorder },
  ],
  exports: [AlarmSink, IncidentListeners, SensorMarks],
})
class RecordingModule {}

@Module({
  imports: [RecordingModule, MutesModule, VersionsModule],
  controllers: [IncidentsController, ReviewController, NotesController],
  providers: [IncidentsService, IncidentEditor, ReviewService, VerdictEffects, NotesService],
  exports: [IncidentsService, ReviewService],
})
export class IncidentsModule {}

import { Module } from '@nestjs/common';
import { SamplesModule } from '../../data/samples/samples.module.ts';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { ChunkKeeper } from './chunk-keeper.ts';
import { ChunkScorer } from './chunk-scorer.ts';
import { GroupScorer } from './group-scorer.ts';
import { LateScoring } from './late-scoring.ts';
import { LiveScoring } from './live-scoring.ts';
import { ScoresController } from './scores.controller.ts';
import { ScoresService } from './scores.service.ts';
import { Watches } from './watches.ts';
import { WatchesOnData } from './watches-on-data.ts';

@Module({
  imports: [SamplesModule, VersionsModule],
  controllers: [ScoresController],
  providers: [
    ChunkKeeper,
    ChunkScorer,
    GroupScorer,
    LateScoring,
    LiveScoring,
    ScoresService,
    Watches,
    WatchesOnData,
  ],
  exports: [ChunkScorer, LateScoring, ScoresService, Watches],
})
export class ScoringModule {}

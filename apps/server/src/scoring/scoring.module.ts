import { Module } from '@nestjs/common';
import { VersionsModule } from '../versions/versions.module.ts';
import { ChunkScorer } from './chunk-scorer.ts';
import { LiveScoring } from './live-scoring.ts';
import { ScoresController } from './scores.controller.ts';
import { ScoresService } from './scores.service.ts';
import { Watches } from './watches.ts';

@Module({
  imports: [VersionsModule],
  controllers: [ScoresController],
  providers: [ChunkScorer, LiveScoring, ScoresService, Watches],
  exports: [ChunkScorer, Watches],
})
export class ScoringModule {}

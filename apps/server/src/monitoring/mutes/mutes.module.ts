import { Module } from '@nestjs/common';
import { ScoringModule } from '../scoring/scoring.module.ts';
import { MuteReminders } from './mute-reminders.ts';
import { MutesController } from './mutes.controller.ts';
import { MutesService } from './mutes.service.ts';

@Module({
  imports: [ScoringModule],
  controllers: [MutesController],
  providers: [MutesService, MuteReminders],
  exports: [MutesService],
})
export class MutesModule {}

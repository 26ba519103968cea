import { Module } from '@nestjs/common';
import { BlindnessController } from './blindness.controller.ts';
import { BlindnessService } from './blindness.service.ts';
import { Lookout } from './lookout.ts';

@Module({ controllers: [BlindnessController], providers: [BlindnessService, Lookout] })
export class BlindnessModule {}

import { Module } from '@nestjs/common';
import { VersionsModule } from '../versions/versions.module.ts';
import { QualityController } from './quality.controller.ts';
import { QualityService } from './quality.service.ts';

@Module({ imports: [VersionsModule], controllers: [QualityController], providers: [QualityService] })
export class QualityModule {}

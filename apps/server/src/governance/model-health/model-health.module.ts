import { Module } from '@nestjs/common';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { ModelHealthController } from './model-health.controller.ts';
import { ModelHealthService } from './model-health.service.ts';

@Module({ imports: [VersionsModule], controllers: [ModelHealthController], providers: [ModelHealthService] })
export class ModelHealthModule {}

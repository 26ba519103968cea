import { Module } from '@nestjs/common';
import { VersionsModule } from '../versions/versions.module.ts';
import { SetupController } from './setup.controller.ts';
import { SetupService } from './setup.service.ts';

@Module({ imports: [VersionsModule], controllers: [SetupController], providers: [SetupService] })
export class SetupModule {}

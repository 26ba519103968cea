import { Module } from '@nestjs/common';
import { ModelsModule } from '../models/models.module.ts';
import { VersionsModule } from '../versions/versions.module.ts';
import { TemplatesController } from './templates.controller.ts';
import { TemplatesService } from './templates.service.ts';

@Module({
  imports: [ModelsModule, VersionsModule],
  controllers: [TemplatesController],
  providers: [TemplatesService],
})
export class TemplatesModule {}

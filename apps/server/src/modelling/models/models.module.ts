import { Module } from '@nestjs/common';
import { ModelsController } from './models.controller.ts';
import { ModelsService } from './models.service.ts';
import { ModelsOnAssets } from './models-on-assets.ts';
import { ModelsOnTags } from './models-on-tags.ts';

@Module({
  controllers: [ModelsController],
  providers: [ModelsOnAssets, ModelsOnTags, ModelsService],
  exports: [ModelsService],
})
export class ModelsModule {}

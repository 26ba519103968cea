import { Global, Module } from '@nestjs/common';
import { SamplesModule } from '../samples/samples.module.ts';
import { TagListeners } from './tag-listeners.ts';
import { TagReaders } from './tag-readers.ts';
import { TagRemoval } from './tag-removal.ts';
import { TagsController } from './tags.controller.ts';
import { TagsService } from './tags.service.ts';
import { TagLabelsController } from './tag-labels.controller.ts';

@Global()
@Module({
  imports: [SamplesModule],
  controllers: [TagsController, TagLabelsController],
  providers: [TagsService, TagReaders, TagListeners, TagRemoval],
  exports: [TagsService, TagReaders, TagListeners, TagRemoval],
})
export class TagsModule {}

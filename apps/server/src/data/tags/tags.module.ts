import { Global, Module } from '@nestjs/common';
import { TagReaders } from './tag-readers.ts';
import { TagsController } from './tags.controller.ts';
import { TagsService } from './tags.service.ts';

@Global()
@Module({
  controllers: [TagsController],
  providers: [TagsService, TagReaders],
  exports: [TagsService, TagReaders],
})
export class TagsModule {}

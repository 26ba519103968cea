import { Controller, Get } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import { type TagLabel, type TagLabelsQuery, tagLabelPage, tagLabelsQuery } from './tags.schemas.ts';
import { TagsService } from './tags.service.ts';

@Controller('tag-labels')
export class TagLabelsController {
  constructor(private readonly tags: TagsService) {}

  @Get()
  @Endpoint({
    summary: 'Look up what tags are called, by their names',
    permission: 'read',
    returns: tagLabelPage,
  })
  listTagLabels(
    @CurrentActor() actor: Actor,
    @QueryOf(tagLabelsQuery) query: TagLabelsQuery,
  ): Promise<Page<TagLabel>> {
    return this.tags.labels(actor, query);
  }
}

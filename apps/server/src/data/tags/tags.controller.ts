import { Controller, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import type { Tag } from './tag.entity.ts';
import {
  type TagChanges,
  type TagInput,
  type TagsQuery,
  tagChanges,
  tagIdInput,
  tagInput,
  tagPage,
  tagSchema,
  tagsQuery,
} from './tags.schemas.ts';
import { TagsService } from './tags.service.ts';

@Controller('tags')
export class TagsController {
  constructor(private readonly tags: TagsService) {}

  @Get()
  @Endpoint({ summary: 'List tags, by name', permission: 'read', returns: tagPage })
  listTags(@CurrentActor() actor: Actor, @QueryOf(tagsQuery) query: TagsQuery): Promise<Page<Tag>> {
    return this.tags.list(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read a tag', permission: 'read', returns: tagSchema })
  getTag(@CurrentActor() actor: Actor, @IdParam('id', tagIdInput) id: number): Promise<Tag> {
    return this.tags.get(actor, id);
  }

  @Post()
  @Endpoint({ summary: 'Add a tag', permission: 'operate', returns: tagSchema, status: 201 })
  createTag(@CurrentActor() actor: Actor, @BodyOf(tagInput) input: TagInput): Promise<Tag> {
    return this.tags.create(actor, input);
  }

  @Patch(':id')
  @Endpoint({ summary: 'Change a tag', permission: 'operate', returns: tagSchema })
  updateTag(
    @CurrentActor() actor: Actor,
    @IdParam('id', tagIdInput) id: number,
    @BodyOf(tagChanges) changes: TagChanges,
  ): Promise<Tag> {
    return this.tags.update(actor, id, changes);
  }
}

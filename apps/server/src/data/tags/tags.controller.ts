import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import type { FormerName } from './tag-names.repository.ts';
import { TagRemoval } from './tag-removal.ts';
import type { Tag } from './tag.entity.ts';
import {
  type FormerNameQuery,
  type MergeInput,
  type MergeResult,
  type RangeRemoval,
  type RangeRemovalQuery,
  type TagChanges,
  type TagInput,
  type TagsQuery,
  formerNamePage,
  formerNameQuery,
  mergeInput,
  mergeResultSchema,
  rangeRemovalQuery,
  rangeRemovalSchema,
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
  constructor(
    private readonly tags: TagsService,
    private readonly removal: TagRemoval,
  ) {}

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
  @Endpoint({ summary: 'Change or rename a tag', permission: 'operate', returns: tagSchema })
  updateTag(
    @CurrentActor() actor: Actor,
    @IdParam('id', tagIdInput) id: number,
    @BodyOf(tagChanges) changes: TagChanges,
  ): Promise<Tag> {
    return this.tags.update(actor, id, changes);
  }

  @Delete(':id')
  @Endpoint({
    summary: 'Delete a tag and its samples, unless a deployed version or a formula reads it',
    permission: 'operate',
  })
  deleteTag(@CurrentActor() actor: Actor, @IdParam('id', tagIdInput) id: number): Promise<void> {
    return this.removal.remove(actor, id);
  }

  @Post(':id/merge')
  @Endpoint({ summary: 'Merge a tag into another', permission: 'operate', returns: mergeResultSchema })
  mergeTag(
    @CurrentActor() actor: Actor,
    @IdParam('id', tagIdInput) id: number,
    @BodyOf(mergeInput) input: MergeInput,
  ): Promise<MergeResult> {
    return this.removal.merge(actor, id, input);
  }

  @Delete(':id/samples')
  @Endpoint({
    summary: "Delete a tag's samples in a time range",
    permission: 'operate',
    returns: rangeRemovalSchema,
  })
  deleteSamples(
    @CurrentActor() actor: Actor,
    @IdParam('id', tagIdInput) id: number,
    @QueryOf(rangeRemovalQuery) query: RangeRemovalQuery,
  ): Promise<RangeRemoval> {
    return this.removal.removeRange(actor, id, query);
  }

  @Get(':id/former-names')
  @Endpoint({
    summary: 'List the former names that lead to a tag',
    permission: 'read',
    returns: formerNamePage,
  })
  listFormerNames(
    @CurrentActor() actor: Actor,
    @IdParam('id', tagIdInput) id: number,
  ): Promise<Page<FormerName>> {
    return this.tags.formerNames(actor, id);
  }

  @Delete(':id/former-names')
  @Endpoint({ summary: 'Free a former name, so that another tag can have it', permission: 'operate' })
  freeFormerName(
    @CurrentActor() actor: Actor,
    @IdParam('id', tagIdInput) id: number,
    @QueryOf(formerNameQuery) query: FormerNameQuery,
  ): Promise<void> {
    return this.tags.freeName(actor, id, query.name);
  }
}

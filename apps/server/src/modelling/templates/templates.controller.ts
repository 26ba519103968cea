import { Controller, Delete, Get, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam } from '../../platform/http/endpoint.ts';
import type { AnyTemplate } from './template.entity.ts';
import {
  type Applied,
  type ApplyInput,
  type Mapping,
  type MappingInput,
  type TemplateInput,
  appliedSchema,
  applyInput,
  mappingInput,
  previewSchema,
  templateId,
  templateInput,
  templatePage,
  templateSchema,
} from './templates.schemas.ts';
import { TemplatesService } from './templates.service.ts';

@Controller('templates')
export class TemplatesController {
  constructor(private readonly templates: TemplatesService) {}

  @Get()
  @Endpoint({ summary: 'List templates, the built-in ones first', permission: 'read', returns: templatePage })
  listTemplates(@CurrentActor() actor: Actor): Promise<Page<AnyTemplate>> {
    return this.templates.list(actor);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read a template', permission: 'read', returns: templateSchema })
  getTemplate(@CurrentActor() actor: Actor, @IdParam('id', templateId) id: string): Promise<AnyTemplate> {
    return this.templates.get(actor, id);
  }

  @Post()
  @Endpoint({
    summary: 'Make a template from a model',
    permission: 'operate',
    returns: templateSchema,
    status: 201,
  })
  createTemplate(
    @CurrentActor() actor: Actor,
    @BodyOf(templateInput) input: TemplateInput,
  ): Promise<AnyTemplate> {
    return this.templates.create(actor, input);
  }

  @Delete(':id')
  @Endpoint({ summary: 'Remove a template; its models stay', permission: 'operate' })
  deleteTemplate(@CurrentActor() actor: Actor, @IdParam('id', templateId) id: string): Promise<void> {
    return this.templates.remove(actor, id);
  }

  @Post(':id/preview')
  @Endpoint({
    summary: 'Show which tag each signal would be on each asset',
    permission: 'operate',
    returns: previewSchema,
  })
  previewTemplate(
    @CurrentActor() actor: Actor,
    @IdParam('id', templateId) id: string,
    @BodyOf(mappingInput) input: MappingInput,
  ): Promise<{ mappings: Mapping[] }> {
    return this.templates.preview(actor, id, input);
  }

  @Post(':id/apply')
  @Endpoint({
    summary: "Make a template's models on many assets, and train them",
    permission: 'operate',
    returns: appliedSchema,
    status: 201,
  })
  applyTemplate(
    @CurrentActor() actor: Actor,
    @IdParam('id', templateId) id: string,
    @BodyOf(applyInput) input: ApplyInput,
  ): Promise<Applied> {
    return this.templates.apply(actor, id, input);
  }
}

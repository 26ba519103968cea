import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import type { Model } from './model.entity.ts';
import {
  type ModelChanges,
  type ModelInput,
  type ModelsQuery,
  modelChanges,
  modelInput,
  modelPage,
  modelSchema,
  modelsQuery,
} from './models.schemas.ts';
import { ModelsService } from './models.service.ts';

@Controller('models')
export class ModelsController {
  constructor(private readonly models: ModelsService) {}

  @Get()
  @Endpoint({ summary: 'List models, by name', permission: 'read', returns: modelPage })
  listModels(@CurrentActor() actor: Actor, @QueryOf(modelsQuery) query: ModelsQuery): Promise<Page<Model>> {
    return this.models.list(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read a model', permission: 'read', returns: modelSchema })
  getModel(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Model> {
    return this.models.get(actor, id);
  }

  @Post()
  @Endpoint({
    summary: 'Say what to watch on an asset',
    permission: 'operate',
    returns: modelSchema,
    status: 201,
  })
  createModel(@CurrentActor() actor: Actor, @BodyOf(modelInput) input: ModelInput): Promise<Model> {
    return this.models.create(actor, input);
  }

  @Patch(':id')
  @Endpoint({ summary: 'Change a model for its next version', permission: 'operate', returns: modelSchema })
  updateModel(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(modelChanges) changes: ModelChanges,
  ): Promise<Model> {
    return this.models.update(actor, id, changes);
  }

  @Delete(':id')
  @Endpoint({ summary: 'Remove a model that was never trained', permission: 'operate' })
  deleteModel(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.models.remove(actor, id);
  }
}

import { Controller, Get, Patch } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { BodyOf, CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type PreviewQuery,
  type RetentionPreview,
  type Storage,
  type StorageChanges,
  previewQuery,
  previewSchema,
  storageChanges,
  storageSchema,
} from './storage.schemas.ts';
import { StorageService } from './storage.service.ts';

@Controller('storage')
export class StorageController {
  constructor(private readonly storage: StorageService) {}

  @Get()
  @Endpoint({
    summary: "Give the database's size, its growth, the days until its disk is full, and retention",
    permission: 'administer',
    returns: storageSchema,
  })
  getStorage(@CurrentActor() actor: Actor): Promise<Storage> {
    return this.storage.get(actor);
  }

  @Get('retention-preview')
  @Endpoint({
    summary: 'Tell what a retention would delete, without setting it',
    permission: 'administer',
    returns: previewSchema,
  })
  getRetentionPreview(
    @CurrentActor() actor: Actor,
    @QueryOf(previewQuery) query: PreviewQuery,
  ): Promise<RetentionPreview> {
    return this.storage.preview(actor, query);
  }

  @Patch()
  @Endpoint({
    summary: "Set retention, or state the size of the database's disk",
    permission: 'administer',
    returns: storageSchema,
  })
  updateStorage(
    @CurrentActor() actor: Actor,
    @BodyOf(storageChanges) changes: StorageChanges,
  ): Promise<Storage> {
    return this.storage.update(actor, changes);
  }
}

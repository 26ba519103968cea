import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import type { Asset } from './asset.entity.ts';
import {
  type AssetChanges,
  type AssetInput,
  type AssetsQuery,
  assetChanges,
  assetInput,
  assetPage,
  assetSchema,
  assetsQuery,
} from './assets.schemas.ts';
import { AssetsService } from './assets.service.ts';

@Controller('assets')
export class AssetsController {
  constructor(private readonly assets: AssetsService) {}

  @Get()
  @Endpoint({ summary: 'List the plant tree, by name', permission: 'read', returns: assetPage })
  listAssets(@CurrentActor() actor: Actor, @QueryOf(assetsQuery) query: AssetsQuery): Promise<Page<Asset>> {
    return this.assets.list(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read an asset', permission: 'read', returns: assetSchema })
  getAsset(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Asset> {
    return this.assets.get(actor, id);
  }

  @Post()
  @Endpoint({
    summary: 'Add a site, unit or equipment',
    permission: 'operate',
    returns: assetSchema,
    status: 201,
  })
  createAsset(@CurrentActor() actor: Actor, @BodyOf(assetInput) input: AssetInput): Promise<Asset> {
    return this.assets.create(actor, input);
  }

  @Patch(':id')
  @Endpoint({ summary: 'Change or move an asset', permission: 'operate', returns: assetSchema })
  updateAsset(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(assetChanges) changes: AssetChanges,
  ): Promise<Asset> {
    return this.assets.update(actor, id, changes);
  }

  @Delete(':id')
  @Endpoint({ summary: 'Remove an empty asset; its tags stay, on no asset', permission: 'operate' })
  deleteAsset(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.assets.remove(actor, id);
  }
}

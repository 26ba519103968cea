import { Global, Module } from '@nestjs/common';
import { AssetUses } from './asset-uses.ts';
import { AssetsController } from './assets.controller.ts';
import { AssetsService } from './assets.service.ts';

@Global()
@Module({
  controllers: [AssetsController],
  providers: [AssetsService, AssetUses],
  exports: [AssetsService, AssetUses],
})
export class AssetsModule {}

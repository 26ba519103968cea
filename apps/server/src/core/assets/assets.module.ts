import { Global, Module } from '@nestjs/common';
import { AssetMoves } from './asset-moves.ts';
import { AssetUses } from './asset-uses.ts';
import { AssetsController } from './assets.controller.ts';
import { AssetsService } from './assets.service.ts';

@Global()
@Module({
  controllers: [AssetsController],
  providers: [AssetsService, AssetUses, AssetMoves],
  exports: [AssetsService, AssetUses, AssetMoves],
})
export class AssetsModule {}

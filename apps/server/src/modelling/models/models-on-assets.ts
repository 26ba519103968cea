import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AssetUses } from '../../core/assets/asset-uses.ts';
import { Model } from './model.entity.ts';

/** Keeps an asset that has a model from being removed. */
@Injectable()
export class ModelsOnAssets implements OnModuleInit {
  constructor(private readonly uses: AssetUses) {}

  onModuleInit(): void {
    this.uses.add((manager, assetId) => manager.existsBy(Model, { assetId }));
  }
}

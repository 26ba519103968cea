import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AssetUses } from '../../core/assets/asset-uses.ts';
import { Destination } from './destination.entity.ts';

/** Keeps an asset that has a destination from being removed. */
@Injectable()
export class DestinationsOnAssets implements OnModuleInit {
  constructor(private readonly uses: AssetUses) {}

  onModuleInit(): void {
    this.uses.add((manager, assetId) => manager.existsBy(Destination, { assetId }));
  }
}

import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';

export type AssetUse = (manager: EntityManager, assetId: string) => Promise<boolean>;

/** What keeps an asset from being removed. A feature whose records stand on an asset adds a use. */
@Injectable()
export class AssetUses {
  private readonly uses: AssetUse[] = [];

  add(use: AssetUse): void {
    this.uses.push(use);
  }

  async anyOf(manager: EntityManager, assetId: string): Promise<boolean> {
    for (const use of this.uses) if (await use(manager, assetId)) return true;
    return false;
  }
}

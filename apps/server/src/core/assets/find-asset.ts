import type { EntityManager } from 'typeorm';
import type { Actor, Permission } from '../access/actor.ts';
import { Asset } from './asset.entity.ts';

export async function findAsset(
  manager: EntityManager,
  actor: Actor,
  permission: Permission,
  id: string,
): Promise<Asset> {
  const asset = await manager.findOneBy(Asset, { id });
  return actor.found(permission, asset && { asset, assetId: id }, 'asset').asset;
}

export { withinAsset } from '../access/reach.repository.ts';

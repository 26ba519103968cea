import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Any, ArrayOverlap, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { AssetMoves } from '../../core/assets/asset-moves.ts';
import { Housekeeping } from '../../data/samples/housekeeping.ts';
import { lockTagMeanings } from '../../data/tags/tag-pins.repository.ts';
import { type TagReader, TagReaders, titlesOf } from '../../data/tags/tag-readers.ts';
import { Model } from '../../modelling/models/model.entity.ts';
import { Version } from '../../modelling/versions/version.entity.ts';
import { WATCHES_AS_SCORE_SOURCE } from './score-source.repository.ts';
import { tagsFromOtherUnits } from './shared-tags.repository.ts';
import { Watch } from './watch.entity.ts';

/** Tells the earlier domains which tags the watches read, and how far their scores go. */
@Injectable()
export class WatchesOnData implements OnModuleInit {
  constructor(
    private readonly readers: TagReaders,
    private readonly moves: AssetMoves,
    private readonly housekeeping: Housekeeping,
  ) {}

  onModuleInit(): void {
    this.readers.add(async (manager, tagIds) => [
      ...(await asReaders(manager, { tagIds: ArrayOverlap([...tagIds]) })).values(),
    ]);
    this.moves.add(async (manager, actor, assetId) => {
      await lockTagMeanings(manager);
      const shared = await tagsFromOtherUnits(manager, assetId);
      const readers = await asReaders(manager, { versionId: Any(shared.map(({ versionId }) => versionId)) });
      return new Map(
        shared.map(({ key, versionId }) => [
          key,
          `A tag of another unit would then be read by ${titlesOf(actor, [readers.get(versionId) ?? []].flat())}. Retire that first.`,
        ]),
      );
    });
    this.housekeeping.include(WATCHES_AS_SCORE_SOURCE);
  }
}

/** By version. */
async function asReaders(
  manager: EntityManager,
  where: FindOptionsWhere<Watch>,
): Promise<Map<string, TagReader>> {
  const watches = await manager.find(Watch, {
    where,
    select: { deploymentId: true, versionId: true, role: true },
  });
  const roles = new Map(watches.map(({ versionId, role }) => [versionId, role]));
  const versions = await manager.find(Version, {
    where: { id: Any([...roles.keys()]) },
    select: { id: true, modelId: true, assetId: true, number: true, source: true },
  });
  const models = await manager.find(Model, {
    where: { id: Any(versions.map(({ modelId }) => modelId)) },
    select: { id: true, name: true },
  });
  const names = new Map(models.map(({ id, name }) => [id, name]));
  return new Map(
    versions.map(({ id, modelId, assetId, number, source }) => [
      id,
      { assetId, title: `${roles.get(id)} version ${number} of "${names.get(modelId)}"`, tags: source.tags },
    ]),
  );
}

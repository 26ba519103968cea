import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ArrayOverlap } from 'typeorm';
import { Housekeeping } from '../../data/samples/housekeeping.ts';
import { TagReaders } from '../../data/tags/tag-readers.ts';
import { WATCHES_AS_SCORE_SOURCE } from './score-source.repository.ts';
import { Watch } from './watch.entity.ts';

/** Tells the data domain which tags the watches read, and how far their scores go. */
@Injectable()
export class WatchesOnData implements OnModuleInit {
  constructor(
    private readonly readers: TagReaders,
    private readonly housekeeping: Housekeeping,
  ) {}

  onModuleInit(): void {
    this.readers.add(async (manager, tagIds) => {
      const watches = await manager.find(Watch, {
        select: { deploymentId: true, assetId: true },
        where: { tagIds: ArrayOverlap([...tagIds]) },
      });
      return watches.map(({ assetId }) => assetId);
    });
    this.housekeeping.include(WATCHES_AS_SCORE_SOURCE);
  }
}

import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';

/** Gives the assets on which any of the tags is being read. */
export type TagReader = (manager: EntityManager, tagIds: readonly number[]) => Promise<string[]>;

/** Who relies on a tag staying as it is, such as a deployed version. The features that do add a reader. */
@Injectable()
export class TagReaders {
  private readonly readers: TagReader[] = [];

  add(reader: TagReader): void {
    this.readers.push(reader);
  }

  async assetsReading(manager: EntityManager, tagIds: readonly number[]): Promise<string[]> {
    const assetIds: string[] = [];
    for (const reader of this.readers) assetIds.push(...(await reader(manager, tagIds)));
    return assetIds;
  }
}

import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';

export interface TagReader {
  readonly assetId: string;
  /** Such as `live version 2 of "Mill A"`. */
  readonly title: string;
  /** Under the names by which it knows them. */
  readonly tags: readonly { id: number; name: string }[];
}

/** Gives those who read any of the tags. */
export type ReaderFinder = (manager: EntityManager, tagIds: readonly number[]) => Promise<TagReader[]>;

const MOST_NAMED = 5;

/** Who relies on a tag staying as it is, such as a deployed version. The features that do add a finder. */
@Injectable()
export class TagReaders {
  private readonly finders: ReaderFinder[] = [];

  add(finder: ReaderFinder): void {
    this.finders.push(finder);
  }

  async of(manager: EntityManager, tagIds: readonly number[]): Promise<TagReader[]> {
    const readers: TagReader[][] = [];
    for (const find of this.finders) readers.push(await find(manager, tagIds));
    return readers.flat();
  }

  async assetsReading(manager: EntityManager, tagIds: readonly number[]): Promise<string[]> {
    return (await this.of(manager, tagIds)).map(({ assetId }) => assetId);
  }
}

/** Lists readers for a refusal, naming only those that the actor may see. */
export function titlesOf(
  actor: Actor,
  readers: readonly { assetId: string | null; title: string }[],
): string {
  const named = readers.filter(({ assetId }) => actor.can('read', assetId)).slice(0, MOST_NAMED);
  const rest = readers.length - named.length;
  const others = named.length > 0 ? `${rest} more` : `${rest} in another part of the plant`;
  return new Intl.ListFormat('en').format([
    ...named.map(({ title }) => title),
    ...(rest > 0 ? [others] : []),
  ]);
}

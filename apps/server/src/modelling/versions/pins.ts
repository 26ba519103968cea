import { ConflictException } from '@nestjs/common';
import { isSameCalculation } from '@prodrome/engine';
import { isDeepStrictEqual } from 'node:util';
import type { EntityManager } from 'typeorm';
import { type TagPin, presentPins } from '../../data/tags/tag-pins.repository.ts';
import type { RowSource } from '../../data/timeseries/aligned-rows.ts';
import type { Version } from './version.entity.ts';

type Pinned = Pick<Version, 'assetId' | 'source' | 'pins'>;

export async function pinTags(manager: EntityManager, source: RowSource, assetId: string): Promise<TagPin[]> {
  const tagIds = source.tags.map(({ id }) => id);
  return (await presentPins(manager, tagIds, assetId)).map(({ pin }) => pin);
}

/** Tags count by id, so a new name changes nothing. */
export function haveSameFormula({ formula: a }: TagPin, { formula: b }: TagPin): boolean {
  if (!a || !b) return a === b;
  return isDeepStrictEqual(a.inputIds, b.inputIds) && isSameCalculation(a.expression, b.expression);
}

/** Says which tag is no longer what the version was made to read, if any. */
export async function brokenPin(
  manager: EntityManager,
  { assetId, source, pins }: Pinned,
): Promise<string | null> {
  const tagIds = pins.map(({ tagId }) => tagId);
  const present = new Map(
    (await presentPins(manager, tagIds, assetId)).map((each) => [each.pin.tagId, each]),
  );
  for (const pin of pins) {
    const now = present.get(pin.tagId);
    const name = now?.name ?? source.tags.find(({ id }) => id === pin.tagId)?.name;
    const change = !now
      ? 'has been deleted'
      : !haveSameFormula(pin, now.pin)
        ? 'has been given another formula'
        : now.pin.sharedFrom !== null && now.pin.sharedFrom !== pin.sharedFrom && 'now lies in another unit';
    if (change)
      return `The version reads ${name ? `"${name}"` : 'a tag'}, which ${change}. Train a new version.`;
  }
  return null;
}

export async function requirePins(manager: EntityManager, version: Pinned): Promise<void> {
  const broken = await brokenPin(manager, version);
  if (broken) throw new ConflictException(broken);
}

import { BadRequestException } from '@nestjs/common';
import { Any, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { Model } from '../models/model.entity.ts';
import { unitOfAsset } from '../../core/assets/asset-tree.repository.ts';
import { visibleTagsNamed } from '../../data/tags/tag-lookup.repository.ts';
import { matchSignals } from './match.ts';
import type { AnyTemplate } from './template.entity.ts';
import type { Mapping, Target } from './templates.schemas.ts';
import { searchedTags } from './candidates.ts';

const MOST_RIVALS = 10;

/** Which tag each signal would be on one asset, and what stands in the way. */
export async function mapTarget(
  manager: EntityManager,
  actor: Actor,
  { signals, models }: AnyTemplate,
  pattern: string,
  { assetId, code, tags }: Target,
): Promise<Mapping> {
  const asset = await findAsset(manager, actor, 'operate', assetId);
  const chosen = new Map(Object.entries(tags));
  const stranger = [...chosen.keys()].find((name) => !signals.some(({ key }) => key === name));
  if (stranger !== undefined)
    throw new BadRequestException(`tags: the template has no signal "${stranger}".`);

  const unit = await unitOfAsset(manager, asset);
  const values = { asset: asset.name, unit: unit?.name ?? '', code };
  const matches = matchSignals(
    signals,
    pattern,
    values,
    await searchedTags(manager, actor, assetId, pattern, values),
  );
  const named = await visibleTagsNamed(
    manager,
    actor,
    [...chosen.values()].flatMap((name) => name ?? []),
  );

  const problems: string[] = [];
  const mapped = signals.map(({ key, optional }) => {
    const wanted = chosen.get(key);
    const found = chosen.has(key) ? named.filter(({ name }) => name === wanted) : (matches.get(key) ?? []);
    if (found.length > 1) problems.push(`${key}: ${found.length} tags match. Choose one.`);
    else if (found.length === 0 && wanted) problems.push(`${key}: there is no tag "${wanted}".`);
    else if (found.length === 0 && !optional) problems.push(`${key}: no tag matches, and it is needed.`);
    const tag = found.length === 1 ? found[0] : null;
    const rivals = tag ? [] : found.slice(0, MOST_RIVALS).map(({ name }) => name);
    return { key, tag: tag?.name ?? null, unit: tag?.unit ?? null, rivals };
  });
  for (const [index, { key, tag }] of mapped.entries()) {
    const first = mapped.findIndex((other) => other.tag === tag);
    if (tag && first < index) problems.push(`${key}: "${tag}" already stands for ${mapped[first].key}.`);
  }
  for (const { name } of await manager.findBy(Model, { assetId, name: Any(models.map(({ name }) => name)) }))
    problems.push(`It already has a model named "${name}".`);
  return { assetId: asset.id, assetName: asset.name, signals: mapped, problems };
}

import { BadRequestException } from '@nestjs/common';
import { Any, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { Model } from '../models/model.entity.ts';
import { unitOfAsset } from '../../core/assets/asset-tree.repository.ts';
import { signalsOn, tagsWithinAsset, visibleTagsNamed } from '../../data/tags/tag-lookup.repository.ts';
import { plausibleRange } from '../../data/timeseries/sample-lookup.repository.ts';
import { shortfalls } from './instance.ts';
import { type Candidate, matchSignals, statesSignal } from './match.ts';
import type { AnyTemplate, Signal } from './template.entity.ts';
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
  const own = await tagsWithinAsset(manager, actor, assetId);
  const shared = await signalsOn(manager, actor, asset.path.slice(0, -1));
  const searched = (await searchedTags(manager, actor, pattern, values)) ?? own;
  const unstated = searched.filter((tag) => !signals.some((signal) => statesSignal(tag, signal)));
  const byPattern = matchSignals(signals, pattern, values, unstated);
  // What a tag says of itself counts before its name, and the machine's own tags before its unit's and its site's.
  const matchesOf = (signal: Signal): Candidate[] => {
    const stated = [...own, ...shared].filter((tag) => statesSignal(tag, signal));
    const on = (id: string): Candidate[] => stated.filter((tag) => tag.assetId === id);
    const below = stated.filter((tag) => own.includes(tag));
    const choices = [
      on(asset.id),
      below,
      byPattern.get(signal.key) ?? [],
      ...asset.path.toReversed().map(on),
    ];
    return choices.find(({ length }) => length > 0) ?? [];
  };
  const named = await visibleTagsNamed(
    manager,
    actor,
    [...chosen.values()].flatMap((name) => name ?? []),
  );

  const problems: string[] = [];
  const mapped = signals.map((signal) => {
    const { key, optional } = signal;
    const wanted = chosen.get(key);
    const found = chosen.has(key) ? named.filter(({ name }) => name === wanted) : matchesOf(signal);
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
  const names = new Map(mapped.map(({ key, tag }) => [key, tag]));
  if (problems.length === 0) problems.push(...new Set(models.flatMap((model) => shortfalls(model, names))));

  const used = mapped.flatMap(({ tag }) => tag ?? []);
  const times: number[] = [];
  for (const tag of await visibleTagsNamed(manager, actor, used)) {
    const range = await plausibleRange(manager, tag);
    if (range) times.push(+range.from, +range.to);
  }
  if (problems.length === 0 && times.length === 0 && models.some(({ intervalMs }) => intervalMs === null))
    problems.push('Its tags have no samples. Import their history first.');
  for (const { name } of await manager.findBy(Model, { assetId, name: Any(models.map(({ name }) => name)) }))
    problems.push(`It already has a model named "${name}".`);
  return {
    assetId: asset.id,
    assetName: asset.name,
    signals: mapped,
    problems,
    otherTags: own.map(({ name }) => name).filter((name) => !used.includes(name)),
    history:
      times.length > 0 ? { from: new Date(Math.min(...times)), to: new Date(Math.max(...times)) } : null,
  };
}

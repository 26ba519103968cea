import { type PlantRow, type PlantSheet, statesUnit, tagKey, unitConversion } from '@prodrome/readers';
import { Any, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { Asset } from '../../core/assets/asset.entity.ts';
import { resolveNames } from '../tags/tag-names.ts';
import { Tag } from '../tags/tag.entity.ts';
import { hasOrderedLimits } from '../tags/tags.service.ts';
import { type PlannedAsset, PlannedTree, kindOf, pathOf } from './planned-tree.ts';
import type { SheetOutcome } from './plant-sheet.schemas.ts';
import {
  type AssetValues,
  BadRow,
  type TagValues,
  assetValuesOf,
  differing,
  inWords,
  requireAgreement,
  tagValuesOf,
} from './row-values.ts';

export interface PlannedTag {
  readonly line: number;
  readonly name: string;
  readonly stored: Tag | undefined;
  /** Undefined leaves it where it is. */
  readonly asset: PlannedAsset | undefined;
  readonly said: TagValues;
}

export interface Plan {
  readonly tree: PlannedTree;
  /** Those that are added or changed, parents first. */
  readonly assets: readonly PlannedAsset[];
  readonly tags: readonly PlannedTag[];
  readonly badRows: SheetOutcome['badRows'];
}

export const assetChangesOf = ({ said, stored }: PlannedAsset): AssetValues => differing(said, stored);
export const tagChangesOf = ({ said, stored }: PlannedTag): TagValues => differing(said, stored);

export const isMoved = ({ stored, asset }: PlannedTag): boolean =>
  stored !== undefined && asset !== undefined && asset.stored?.id !== stored.assetId;

export function visibleAssets(manager: EntityManager, actor: Actor): Promise<Asset[]> {
  const ids = actor.assetIds();
  return manager.findBy(Asset, ids ? { id: Any(ids) } : {});
}

/** What the sheet would add and change. A bad row gives nothing. */
export async function planSheet(
  manager: EntityManager,
  actor: Actor,
  rows: readonly PlantRow[],
): Promise<Plan> {
  const tree = new PlannedTree(actor, await visibleAssets(manager, actor));
  const names = [...new Set(rows.flatMap(({ tag }) => tag || []))];
  const named = await resolveNames(manager, names, ({ assetId }) => actor.can('read', assetId));
  const known = await manager.findBy(Tag, { id: Any([...named.values()].map(({ id }) => id)) });
  const byId = new Map<number | undefined, Tag>(known.map((tag) => [tag.id, tag]));

  const tags = new Map<number | string, PlannedTag>();
  const badRows: Plan['badRows'] = [];
  for (const row of rows) {
    const { line, path, problems } = row;
    try {
      if (problems.length > 0) throw new BadRow(problems.join(' '));
      const [ofAsset, ofTag] = [assetValuesOf(row), tagValuesOf(row)];
      const asset = path.length > 0 ? tree.check(path, ofAsset) : undefined;
      if (row.tag) {
        const stored = byId.get(named.get(row.tag)?.id);
        const key = stored?.id ?? tagKey(row.tag);
        const tag = { line, name: row.tag, stored, asset, said: ofTag };
        tags.set(key, checkTag(actor, tree, tag, tags.get(key)));
      }
      if (asset) tree.accept(asset, ofAsset, line);
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      badRows.push({ line, problem: error.message });
    }
  }
  return {
    tree,
    assets: tree.assets.filter((asset) => !asset.stored || Object.keys(assetChangesOf(asset)).length > 0),
    tags: [...tags.values()].filter(isChanged),
    badRows,
  };
}

const isChanged = (tag: PlannedTag): boolean =>
  !tag.stored || isMoved(tag) || Object.keys(tagChangesOf(tag)).length > 0;

/** Gives the tag as this row and any earlier one leave it. */
function checkTag(
  actor: Actor,
  tree: PlannedTree,
  given: PlannedTag,
  earlier: PlannedTag | undefined,
): PlannedTag {
  const { name, stored, asset } = given;
  const refusal = new BadRow(`You may not change a tag named "${name}".`);
  if (stored && !actor.can('read', stored.assetId)) throw refusal;
  if (earlier && earlier.asset !== asset)
    throw new BadRow(
      `Line ${earlier.line} puts "${name}" on another asset. Put a tag that machines share on their unit or site.`,
    );
  const said = { ...given.said };
  if (said.unit && stored && statesUnit(stored.unit)) {
    if (unitConversion(said.unit, stored.unit).kind === 'same') said.unit = stored.unit;
    else if (stored.firstSampleAt)
      throw new BadRow(
        `"${name}" has samples in ${stored.unit}, not ${said.unit}. Give its unit and limits in ${stored.unit}, or relabel it on the Tags page.`,
      );
  }
  if (earlier) requireAgreement(name, said, earlier.said);
  const tag = { ...(earlier ?? given), said: { ...earlier?.said, ...said } };
  const after = { ...stored, ...tag.said };
  if (!hasOrderedLimits(after))
    throw new BadRow(`The low limit, ${after.lowLimit}, is not under the high limit, ${after.highLimit}.`);
  if (isChanged(tag)) {
    if ((stored || !asset) && !actor.can('operate', stored?.assetId ?? null)) throw refusal;
    if (asset) tree.requireRight(asset);
  }
  return tag;
}

export function describePlan({ tree, assets, tags, badRows }: Plan, sheet: PlantSheet): SheetOutcome {
  const ofAssets = assets.map((asset) => ({
    line: asset.line ?? 0,
    subject: 'asset' as const,
    isNew: !asset.stored,
    name: pathOf(asset),
    details: inWords(
      { ...(!asset.stored && { kind: kindOf(asset) }), ...assetChangesOf(asset) },
      asset.stored,
    ),
  }));
  const ofTags = tags.map((tag) => {
    const { line, name, stored, asset } = tag;
    const before = tree.withId(stored?.assetId ?? null);
    const from = stored ? `${before ? pathOf(before) : 'none'} → ` : '';
    const place = asset && (!stored || isMoved(tag)) ? [`asset: ${from}${pathOf(asset)}`] : [];
    const details = [...place, ...inWords(tagChangesOf(tag), stored)];
    return { line, subject: 'tag' as const, isNew: !stored, name: stored?.name ?? name, details };
  });
  const zoneless = assets.filter(({ stored, parent, said }) => !stored && !parent && !said.timezone);
  const others = zoneless.length > 1 ? ` and ${zoneless.length - 1} more` : '';
  const zoneNotices = zoneless
    .slice(0, 1)
    .map(
      ({ name }) =>
        `Times at "${name}"${others} will be in UTC. For another zone, add the column "Time zone".`,
    );
  return {
    rows: sheet.rows.length,
    changes: [...ofAssets, ...ofTags].sort((a, b) => a.line - b.line),
    badRows: badRows.toSorted((a, b) => a.line - b.line),
    notices: [...sheet.notices, ...zoneNotices],
  };
}

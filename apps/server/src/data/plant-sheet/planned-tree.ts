import { joinAssetPath, tagKey } from '@prodrome/readers';
import type { Actor } from '../../core/access/actor.ts';
import type { Asset } from '../../core/assets/asset.entity.ts';
import { MAY_HOLD } from '../../core/assets/assets.service.ts';
import { type AssetValues, BadRow, differing, requireAgreement } from './row-values.ts';

/** An asset that is stored, or that the sheet adds. */
export interface PlannedAsset {
  readonly name: string;
  readonly parent: PlannedAsset | undefined;
  readonly stored: Asset | undefined;
  /** What the sheet says of it. */
  said: AssetValues;
  /** The first line that names it. */
  line: number | undefined;
  /** By `tagKey` of their names. */
  readonly children: Map<string, PlannedAsset[]>;
}

export const pathOf = (asset: PlannedAsset): string => joinAssetPath(lineOf(asset).map(({ name }) => name));

const lineOf = (asset: PlannedAsset | undefined): PlannedAsset[] =>
  asset ? [...lineOf(asset.parent), asset] : [];

const statedKind = ({ stored, said }: PlannedAsset): Asset['kind'] | undefined =>
  stored?.kind ?? said.kind ?? (said.equipmentType ? 'equipment' : undefined);

/** Unless the sheet says: a site at the top, a unit below it, and equipment from there down or where it holds nothing. */
export function kindOf(asset: PlannedAsset): Asset['kind'] {
  const stated = statedKind(asset);
  if (stated) return stated;
  if (asset.children.size === 0) return 'equipment';
  if (!asset.parent) return 'site';
  return kindOf(asset.parent) === 'site' ? 'unit' : 'equipment';
}

/** The stored asset on which a right to this one depends. Null is the whole plant. */
export const storedIdAt = (asset: PlannedAsset | undefined): string | null =>
  lineOf(asset).findLast(({ stored }) => stored)?.stored?.id ?? null;

/** The part of the plant that the actor sees, as the sheet would leave it. */
export class PlannedTree {
  /** Parents first. */
  readonly assets: PlannedAsset[] = [];
  private readonly tops = new Map<string, PlannedAsset[]>();
  private readonly byId = new Map<string | null, PlannedAsset>();

  constructor(
    private readonly actor: Actor,
    visible: readonly Asset[],
  ) {
    for (const stored of visible.toSorted((a, b) => a.path.length - b.path.length)) {
      const asset = { ...blank(stored.name, this.byId.get(stored.parentId)), stored };
      this.byId.set(stored.id, asset);
      this.attach(asset);
    }
  }

  withId(id: string | null): PlannedAsset | undefined {
    return this.byId.get(id);
  }

  /** Finds the asset, and checks what the row says of it. A new one is not in the tree until it is `accept`ed. */
  check(path: readonly string[], values: AssetValues): PlannedAsset {
    const asset = path
      .slice(1)
      .reduce((parent, name) => this.find(parent, name), this.find(undefined, path[0]));
    const { stored, parent } = asset;
    requireAgreement(asset.name, values, asset.said);
    if (stored && values.kind && values.kind !== stored.kind)
      throw new BadRow(`The kind of "${asset.name}" is ${stored.kind}, and cannot be changed.`);
    if (!stored || Object.keys(differing(values, stored)).length > 0) this.requireRight(asset);

    const kind = statedKind({ ...asset, said: { ...asset.said, ...values } });
    const clashes = (outer?: Asset['kind'], inner?: Asset['kind']): boolean =>
      Boolean(outer && inner && !MAY_HOLD[outer].includes(inner));
    const isMisplaced =
      (parent && kind === 'site') ||
      (!stored && kind === 'unit' && parent?.parent) ||
      clashes(parent && statedKind(parent), kind) ||
      [...asset.children.values()].flat().some((child) => clashes(kind, statedKind(child)));
    if (isMisplaced)
      throw new BadRow(
        `"${asset.name}" cannot be of the kind ${kind} there. A site holds units, and both hold equipment.`,
      );

    const [top] = lineOf(asset);
    const zone = top.said.timezone ?? top.stored?.timezone;
    if (values.timezone && zone && values.timezone !== zone && (parent || stored?.parentId))
      throw new BadRow(`"${top.name}" is in the time zone ${zone}, and so is all within it.`);
    return asset;
  }

  accept(asset: PlannedAsset, { timezone, ...values }: AssetValues, line: number): void {
    const [top] = lineOf(asset);
    for (const each of lineOf(asset)) {
      if (!each.stored && each.line === undefined) this.attach(each);
      each.line ??= line;
    }
    asset.said = { ...asset.said, ...values };
    if (timezone) top.said = { ...top.said, timezone };
  }

  requireRight(asset: PlannedAsset): void {
    const id = storedIdAt(asset);
    if (this.actor.can('operate', id)) return;
    const [own] = this.assets.filter(({ stored }) => stored && this.actor.can('operate', stored.id));
    throw new BadRow(
      `You may not change "${pathOf(asset)}".${own ? ` Your paths begin as "${pathOf(own)}" does.` : ''}`,
    );
  }

  private find(parent: PlannedAsset | undefined, name: string): PlannedAsset {
    const alike = (parent?.children ?? this.tops).get(tagKey(name)) ?? [];
    const found = alike.length > 1 ? alike.filter((each) => each.name === name) : alike;
    if (alike.length > 0 && found.length !== 1)
      throw new BadRow(
        `Several assets there go by "${name}". Spell it as the Plant page does, or rename one.`,
      );
    return found.at(0) ?? blank(name, parent);
  }

  private attach(asset: PlannedAsset): void {
    const siblings = asset.parent?.children ?? this.tops;
    siblings.set(tagKey(asset.name), [...(siblings.get(tagKey(asset.name)) ?? []), asset]);
    this.assets.push(asset);
  }
}

const blank = (name: string, parent: PlannedAsset | undefined): PlannedAsset => ({
  name,
  parent,
  stored: undefined,
  said: {},
  line: undefined,
  children: new Map(),
});

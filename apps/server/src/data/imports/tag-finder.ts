import { tagKey, tagKeyWithoutUnit, unitConversion } from '@prodrome/readers';
import { Any, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { assetIdsWithin } from '../../core/access/reach.repository.ts';
import { Asset } from '../../core/assets/asset.entity.ts';
import { type ListedTag, everyNamedTag } from '../tags/tag-names.repository.ts';
import type { ReadTag } from './read-tags.ts';

/** A stored tag, or one with no id that the import will make. */
export type Candidate = Omit<ListedTag, 'id'> & { readonly id: number | null };

export interface Found {
  readonly tag: Candidate;
  /** `own` is a tag that is named after the asset, since the plain name is another machine's. */
  readonly by: 'name' | 'spelling' | 'own';
}

interface Place {
  readonly assetId: string;
  /** Whose tags it may fill unasked: those below it, and the unit and site that it shares. */
  readonly kin: ReadonlySet<string>;
  /** Its name, then its parent's and its own, and so on. */
  readonly prefixes: readonly string[];
}

function listIn<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Finds the tag for each name in one import's files. */
export class TagFinder {
  private readonly byName = new Map<string, Candidate>();
  private readonly byImportedName = new Map<string, Candidate>();
  private readonly bySpelling = new Map<string, Candidate[]>();
  private readonly byStem = new Map<string, Candidate[]>();

  private constructor(
    private readonly actor: Actor,
    private readonly place: Place | null,
  ) {}

  static async load(manager: EntityManager, actor: Actor, assetId: string | null): Promise<TagFinder> {
    const finder = new TagFinder(actor, assetId ? await placeOf(manager, assetId) : null);
    for (const tag of await everyNamedTag(manager)) finder.add(tag);
    return finder;
  }

  /** A name that the mapping has `chosen` may be another machine's tag. */
  find(read: ReadTag, name: string, isChosen: boolean): Found {
    const named = this.byName.get(name);
    if (named && (isChosen || !this.place || named.assetId === this.place.assetId))
      return { tag: named, by: 'name' };
    const earlier = isChosen ? undefined : this.byImportedName.get(name);
    if (earlier) return { tag: earlier, by: 'own' };
    if (named && this.mayFill(named)) return { tag: named, by: 'name' };

    const spelledAlike = this.bySpelling.get(tagKey(name)) ?? [];
    const alike =
      (read.twin !== 'spelling' && this.onlyOne(spelledAlike)) ||
      (!read.twin && !isChosen && this.inOtherUnit(read, name));
    if (alike) return { tag: alike, by: 'spelling' };
    const isAnothers = !isChosen && spelledAlike.some((tag) => tag.id !== null && !this.mayFill(tag));
    return isAnothers && this.place
      ? { tag: this.ownTag(this.place, name), by: 'own' }
      : { tag: this.plan(name, name), by: 'name' };
  }

  /** Has later names find a new tag in its unit. */
  setUnit(tag: Candidate, unit: string): void {
    Object.assign(tag, { unit });
  }

  private add(tag: Candidate): void {
    if (tag.knownAs === tag.name || !this.byName.has(tag.knownAs)) this.byName.set(tag.knownAs, tag);
    const importedAs =
      tag.assetId === this.place?.assetId && tag.knownAs === tag.name ? tag.importedAs : null;
    if (importedAs) this.byImportedName.set(importedAs, tag);
    for (const name of new Set([tag.knownAs, importedAs ?? tag.knownAs])) {
      listIn(this.bySpelling, tagKey(name), tag);
      listIn(this.byStem, tagKeyWithoutUnit(name), tag);
    }
  }

  private mayFill({ assetId }: Candidate): boolean {
    return this.actor.can('operate', assetId) && (!this.place || !assetId || this.place.kin.has(assetId));
  }

  /** The asset's own tags come first. Of two that are alike, neither is taken. */
  private onlyOne(candidates: readonly Candidate[]): Candidate | undefined {
    const open = candidates.filter((tag) => !tag.isCalculated && this.mayFill(tag));
    const own = open.filter(({ assetId }) => assetId === this.place?.assetId);
    const rivals = own.length > 0 ? own : open;
    return new Set(rivals.map(({ name }) => name)).size === 1 ? rivals[0] : undefined;
  }

  /** "Pressure (psi)" is "Pressure (bar)", but "Motor (kW)" is not "Motor (A)". */
  private inOtherUnit({ unit }: ReadTag, name: string): Candidate | undefined {
    if (!unit) return undefined;
    return this.onlyOne(
      (this.byStem.get(tagKeyWithoutUnit(name)) ?? []).filter((tag) => {
        const conversion = unitConversion(unit, tag.unit);
        return tag.unit !== '' && (conversion.kind !== 'uncertain' || conversion.measureAlike);
      }),
    );
  }

  private ownTag({ assetId, prefixes }: Place, name: string): Candidate {
    for (const prefix of prefixes) {
      const holder = this.byName.get(`${prefix}.${name}`);
      if (!holder) return this.plan(`${prefix}.${name}`, name);
      if (holder.assetId === assetId) return holder;
    }
    return this.plan(`${assetId}.${name}`, name);
  }

  private plan(name: string, importedAs: string): Candidate {
    const assetId = this.place?.assetId ?? null;
    const blanks = { unit: '', description: '', arrivesIn: '', convertedTo: '', isCalculated: false };
    const tag = { ...blanks, id: null, name, knownAs: name, importedAs, assetId, firstSampleAt: null };
    this.add(tag);
    return tag;
  }
}

async function placeOf(manager: EntityManager, assetId: string): Promise<Place> {
  const { path } = await manager.findOneByOrFail(Asset, { id: assetId });
  const line = (await manager.findBy(Asset, { id: Any(path) })).sort((a, b) => a.path.length - b.path.length);
  const shared = line.filter(({ kind }) => kind !== 'equipment').map(({ id }) => id);
  const names = line.map(({ name }) => name);
  return {
    assetId: path[path.length - 1],
    kin: new Set([...shared, ...(await assetIdsWithin(manager, assetId))]),
    prefixes: names.map((_, depth) => names.slice(-1 - depth).join('.')),
  };
}

import { joinAssetPath, splitAssetPath, tagKey } from '@prodrome/readers';
import type { Asset } from '../../core/assets/asset.entity.ts';
import { BadRow } from '../../data/plant-sheet/row-values.ts';

const MOST_NAMED = 3;

/** Finds an asset by its name, or by as much of its path as tells it from its namesakes. */
export class MachineNames {
  private readonly byId: Map<string, Asset>;
  private readonly byName: Map<string, Asset[]>;

  constructor(
    visible: readonly Asset[],
    private readonly within?: Asset,
  ) {
    this.byId = new Map(visible.map((asset) => [asset.id, asset]));
    const sought = visible.filter(({ path }) => !within || path.includes(within.id));
    this.byName = Map.groupBy(sought, ({ name }) => tagKey(name));
  }

  pathOf(assetId: string): string {
    return joinAssetPath(this.namesOf(assetId));
  }

  find(text: string, place: string): Asset {
    const [given, whole] = [splitAssetPath(text), [text]];
    const readings = place
      ? [
          [place, ...given],
          [place, text],
          [`Unit ${place}`, text],
        ]
      : [given, whole];
    const fitting = readings.map((names) => this.fitting(names)).find(({ length }) => length > 0) ?? [];
    const exact = fitting.filter(({ id }) => this.pathOf(id) === joinAssetPath(given));
    const found = exact.length > 0 ? exact : fitting;
    if (found.length === 1) return found[0];
    const where = place || this.within?.name;
    if (found.length === 0)
      throw new BadRow(
        `No machine${where ? ` in "${where}"` : ''} goes by "${text}". Spell it as the Plant page does.`,
      );
    const paths = found.slice(0, MOST_NAMED).map(({ id }) => `"${this.pathOf(id)}"`);
    throw new BadRow(`${found.length} machines go by "${text}". Give its path, as in ${paths.join(' or ')}.`);
  }

  /** Those with the last name that have the others above them, in order. */
  private fitting(names: readonly string[]): Asset[] {
    const keys = names.map(tagKey);
    return (this.byName.get(keys.at(-1) ?? '') ?? []).filter(({ id }) => {
      const above = this.namesOf(id).slice(0, -1);
      return above.reduce((met, name) => met + Number(tagKey(name) === keys[met]), 0) >= keys.length - 1;
    });
  }

  private namesOf(assetId: string): string[] {
    return (this.byId.get(assetId)?.path ?? []).flatMap((id) => this.byId.get(id)?.name ?? []);
  }
}

import { api, unwrap, type Schemas } from './api.ts';
import { collect } from './paged.svelte.ts';
import { inTreeOrder, type Placed } from './plant-tree.ts';
import { clock } from './time.svelte.ts';

export type PlacedAsset = Placed<Schemas['Asset']>;

const FRESH_MS = 60_000;
/** Every page waits for the whole tree. */
const ASSETS_A_REQUEST = 10_000;

let assets = $state.raw<PlacedAsset[]>([]);
let loadedAt = 0;
let pageZone: string | undefined;
const byId = $derived(new Map(assets.map((asset) => [asset.id, asset])));
const oneRoot = $derived(assets.filter(({ ancestors }) => ancestors.length === 0).length === 1);

function showZone(): void {
  clock.zone = pageZone ?? assets[0]?.timezone ?? 'UTC';
}

/** Every asset that the user may see, loaded at sign-in. */
export const plant = {
  /** Parents first. */
  get assets(): readonly PlacedAsset[] {
    return assets;
  },
  get: (id: string | null | undefined): PlacedAsset | undefined => byId.get(id ?? ''),
  /** "Unit 1 › Coal mill". It leaves out the only site, and a name that the next one repeats. */
  pathOf(id: string | null | undefined): string {
    const asset = plant.get(id);
    if (!asset) return '';
    const above = asset.ancestors.filter(({ kind }) => !(oneRoot && kind === 'site'));
    const names = [...above, asset].map(({ name }) => name);
    return names.filter((name, index) => !names[index + 1]?.startsWith(`${name} `)).join(' › ');
  },
  isWithin: (id: string | null | undefined, topId: string): boolean =>
    id === topId || (plant.get(id)?.ancestors.some((ancestor) => ancestor.id === topId) ?? false),
  async reload(): Promise<void> {
    const { items } = await collect((cursor) =>
      unwrap(api.GET('/api/v1/assets', { params: { query: { limit: ASSETS_A_REQUEST, cursor } } })),
    );
    [assets, loadedAt] = [inTreeOrder(items), Date.now()];
    showZone();
  },
  /** Picks up what other people have changed. A failure leaves the tree as it was. */
  refreshIfOld(): void {
    if (Date.now() - loadedAt > FRESH_MS) plant.reload().catch(() => undefined);
  },
};

/** Shows times in the zone of this asset's site for as long as the calling page lives. */
export function useZoneOf(assetId: () => string | null | undefined): void {
  $effect(() => {
    pageZone = plant.get(assetId())?.timezone;
    showZone();
    return () => {
      pageZone = undefined;
      showZone();
    };
  });
}

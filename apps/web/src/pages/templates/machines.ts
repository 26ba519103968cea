import { plant, type PlacedAsset, type Schemas } from '../../lib/index.ts';

const wordsOf = (type: string | null): string =>
  ` ${(type?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(' ').replace(/s$/, '')}`;

/** The machines whose type ends as the template's does: a boiler feed pump is a pump, and no boiler. */
export const machinesFor = ({ equipmentType }: Schemas['Template']): PlacedAsset[] =>
  plant.assets.filter(
    (asset) =>
      equipmentType &&
      asset.kind === 'equipment' &&
      wordsOf(asset.equipmentType).endsWith(wordsOf(equipmentType)),
  );

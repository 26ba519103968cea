import { plant, type Schemas, type SortKey } from '../../lib/index.ts';
import type { Column } from '../../ui/types.ts';

export type Entry = Schemas['FailureLogEntry'];

/** What an entry and a row of a preview share. */
export type Facts = Pick<Entry, 'assetId' | 'kind' | 'time' | 'description' | 'keptOut'>;

export const ENTRY_COLUMNS: Column<Facts>[] = [
  { label: 'Machine', sort: ({ assetId }) => plant.pathOf(assetId) },
  { label: 'When', sort: ({ time }) => time },
];

export const textsOf = ({ assetId, kind, description }: Facts): SortKey[] => [
  plant.pathOf(assetId),
  kind,
  description,
];

import type { PlantRow } from '@prodrome/readers';
import { Zone } from '@prodrome/time';
import { ASSET_KINDS, type Asset, type Criticality } from '../../core/assets/asset.entity.ts';
import { given } from '../../platform/database/filters.ts';
import type { Tag } from '../tags/tag.entity.ts';

/** Ends the reading of one row. */
export class BadRow extends Error {}

export type AssetValues = Partial<Pick<Asset, 'kind' | 'equipmentType' | 'criticality' | 'timezone'>>;
export type TagValues = Partial<Pick<Tag, 'description' | 'signal' | 'unit' | 'lowLimit' | 'highLimit'>>;

/** What the sheet and its messages call each field. */
export const FIELD_NAMES: Record<keyof (AssetValues & TagValues), string> = {
  kind: 'kind',
  equipmentType: 'type',
  criticality: 'criticality',
  timezone: 'time zone',
  description: 'description',
  signal: 'signal',
  unit: 'unit',
  lowLimit: 'low limit',
  highLimit: 'high limit',
};

const MAX_DEPTH = 10;

/** A, B and C are the classes of an ABC analysis. Numbers are not taken: plants count them in both directions. */
const CRITICALITY_WORDS = new Map<string, Criticality>([
  ...['high', 'h', 'a', 'critical'].map((word) => [word, 'high'] as const),
  ...['medium', 'm', 'b', 'med'].map((word) => [word, 'medium'] as const),
  ...['low', 'l', 'c'].map((word) => [word, 'low'] as const),
]);

const isNone = (text: string): boolean => text.toLowerCase() === 'none';

function within(most: number, what: string, text: string): string | undefined {
  if (text.length > most) throw new BadRow(`The ${what} is longer than ${most} characters.`);
  return text || undefined;
}

/** What the row says of its asset. An empty cell says nothing. */
export function assetValuesOf(row: PlantRow): AssetValues {
  if (row.path.length > MAX_DEPTH) throw new BadRow(`The path has over ${MAX_DEPTH} names.`);
  for (const name of row.path) within(200, "asset's name", name);
  const kind = ASSET_KINDS.find((each) => each === row.kind.toLowerCase());
  if (row.kind && !kind) throw new BadRow(`The kind "${row.kind}" is not site, unit or equipment.`);
  const criticality = CRITICALITY_WORDS.get(row.criticality.toLowerCase());
  if (row.criticality && !criticality)
    throw new BadRow(`The criticality "${row.criticality}" is not high, medium or low.`);
  if (row.timezone && !Zone.exists(row.timezone))
    throw new BadRow(`The time zone "${row.timezone}" is not one such as Europe/Berlin.`);
  const equipmentType = isNone(row.type) ? null : within(200, 'type', row.type);
  return given({ kind, equipmentType, criticality, timezone: row.timezone || undefined });
}

/** What the row says of its tag. */
export function tagValuesOf(row: PlantRow): TagValues {
  within(500, "tag's name", row.tag);
  const values = given({
    description: row.description || undefined,
    signal: isNone(row.signal) ? '' : within(200, 'signal', row.signal),
    unit: within(50, 'unit', row.unit),
    lowLimit: row.low,
    highLimit: row.high,
  });
  if (!row.tag && (row.signal || row.unit || typeof (row.low ?? row.high) === 'number'))
    throw new BadRow('It has a signal, unit or limit, but no tag.');
  return values;
}

/** Text is read with its spacing tidied, which is no change. */
function isSame(a: unknown, b: unknown): boolean {
  const plain = (value: unknown): unknown =>
    typeof value === 'string' ? value.replace(/\s+/g, ' ').trim().normalize() : value;
  return plain(a) === plain(b);
}

/** Those of the values that the record does not have already. */
export function differing<Values extends object>(values: Values, record: Values | undefined): Values {
  return Object.fromEntries(
    Object.entries(values).filter(
      ([field, value]) => !record || !isSame(value, record[field as keyof Values]),
    ),
  ) as Values;
}

const shown = (value: unknown): string => (value === null || value === '' ? 'none' : String(value));

/** Such as "unit: bar", or "unit: psi → bar". */
export function inWords(values: AssetValues & TagValues, before?: AssetValues & TagValues): string[] {
  return (Object.keys(values) as (keyof typeof FIELD_NAMES)[]).map(
    (field) => `${FIELD_NAMES[field]}: ${before ? `${shown(before[field])} → ` : ''}${shown(values[field])}`,
  );
}

/** Rows may repeat what an earlier one said of an asset or tag, and must not say otherwise. */
export function requireAgreement(
  name: string,
  values: AssetValues & TagValues,
  earlier: AssetValues & TagValues,
): void {
  const field = (Object.keys(differing(values, earlier)) as (keyof typeof FIELD_NAMES)[]).find(
    (each) => each in earlier,
  );
  if (field)
    throw new BadRow(
      `An earlier row gives "${name}" the ${FIELD_NAMES[field]} ${shown(earlier[field])}, and this one ${shown(values[field])}.`,
    );
}

import { type ModelSettings, parseExpression } from '@prodrome/engine';
import { renameInExpression } from '../../data/tags/rename-in-expression.ts';
import type { Recipe } from '../models/recipe.ts';

type Renamable = Pick<Recipe, 'tags' | 'params' | 'settings'>;

/** Each old name's new one. Null leaves it out of the lists that name it. */
export type Names = ReadonlyMap<string, string | null>;

const conditionOf = (settings: object): string =>
  (settings as Partial<ModelSettings>).running?.condition?.trim() ?? '';

/** Every tag that a recipe reads, those of its running condition too. */
export function tagsRead({ tags, settings }: Omit<Renamable, 'params'>): string[] {
  const condition = conditionOf(settings);
  const extras = (settings as Partial<ModelSettings>).conditionOnlyTags ?? [];
  return [...new Set([...tags, ...extras, ...(condition ? parseExpression(condition).tags : [])])];
}

/** A detector's parameters name tags as values, in lists or as keys. */
function renameWithin(value: unknown, names: Names, isTop = false): unknown {
  const isKept = (name: unknown): boolean => typeof name !== 'string' || names.get(name) !== null;
  if (typeof value === 'string') return names.get(value) ?? value;
  if (Array.isArray(value)) return value.filter(isKept).map((item) => renameWithin(item, names));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => isTop || isKept(key))
      .map(([key, member]) => [isTop ? key : (names.get(key) ?? key), renameWithin(member, names)]),
  );
}

export function renameTags({ tags, params, settings }: Renamable, names: Names): Renamable {
  const { contextTags, conditionOnlyTags, neverStuckTags, engineeringLimits, harmfulDirections, running } =
    settings as Partial<ModelSettings>;
  const renamed = (list: readonly string[]): string[] => renameWithin(list, names) as string[];
  const retagged = (list: readonly { tag: string }[]): object[] =>
    list.flatMap((entry) => renamed([entry.tag]).map((tag) => ({ ...entry, tag })));
  const condition = conditionOf(settings);
  return {
    tags: renamed(tags),
    params: renameWithin(params, names, true) as object,
    settings: {
      ...settings,
      ...(contextTags && { contextTags: renamed(contextTags) }),
      ...(conditionOnlyTags && { conditionOnlyTags: renamed(conditionOnlyTags) }),
      ...(neverStuckTags && { neverStuckTags: renamed(neverStuckTags) }),
      ...(engineeringLimits && { engineeringLimits: retagged(engineeringLimits) }),
      ...(harmfulDirections && { harmfulDirections: retagged(harmfulDirections) }),
      ...(condition && { running: { ...running, condition: renameInExpression(condition, names) } }),
    },
  };
}

/** The names without the beginning that they share, which names the machine: `U1.IDF.` of `U1.IDF.MOTOR_POWER`. */
export function withoutSharedPrefix(names: readonly string[]): string[] {
  if (names.length < 2) return [...names];
  const ends = [...names[0].matchAll(/[.:/\\_ -]/g)].map(({ index }) => index + 1).reverse();
  const isShared = (end: number): boolean =>
    names.every((name) => name.length > end && name.startsWith(names[0].slice(0, end)));
  const cut = ends.find(isShared) ?? 0;
  return names.map((name) => name.slice(cut));
}

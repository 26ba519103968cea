import { type ModelSettings, parseExpression, quoteTag } from '@prodrome/engine';
import type { Recipe } from '../models/recipe.ts';

type Renamable = Pick<Recipe, 'tags' | 'params' | 'settings'>;

/** Each old name's new one. Null leaves it out of the lists that name it. */
export type Names = ReadonlyMap<string, string | null>;

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

const conditionOf = (settings: object): string =>
  (settings as Partial<ModelSettings>).running?.condition?.trim() ?? '';

/** Every tag that a recipe reads, those of its running condition too. */
export function tagsRead({ tags, settings }: Renamable): string[] {
  const condition = conditionOf(settings);
  const extras = (settings as Partial<ModelSettings>).conditionOnlyTags ?? [];
  return [...new Set([...tags, ...extras, ...(condition ? parseExpression(condition).tags : [])])];
}

/** A tag may stand in brackets or bare. Text in quotes is a state, and stays. */
function renameInCondition(condition: string, names: Names): string {
  const spellings = new Map<string, string>();
  for (const tag of parseExpression(condition).tags) {
    for (const spelling of [quoteTag(tag), `[${tag}]`, tag])
      spellings.set(spelling, quoteTag(names.get(tag) ?? tag));
  }
  const patterns = [...spellings.keys()]
    .sort((a, b) => b.length - a.length)
    .map((spelling) =>
      spelling.startsWith('[')
        ? escapeRegExp(spelling)
        : `(?<![\\p{L}\\p{N}_.])${escapeRegExp(spelling)}(?![\\p{L}\\p{N}_.])`,
    );
  const found = new RegExp([...patterns, '"[^"]*"', "'[^']*'"].join('|'), 'gu');
  return condition.replace(found, (text) => spellings.get(text) ?? text);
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
  const { contextTags, conditionOnlyTags, neverStuckTags, engineeringLimits, running } =
    settings as Partial<ModelSettings>;
  const renamed = (list: readonly string[]): string[] => renameWithin(list, names) as string[];
  const condition = conditionOf(settings);
  return {
    tags: renamed(tags),
    params: renameWithin(params, names, true) as object,
    settings: {
      ...settings,
      ...(contextTags && { contextTags: renamed(contextTags) }),
      ...(conditionOnlyTags && { conditionOnlyTags: renamed(conditionOnlyTags) }),
      ...(neverStuckTags && { neverStuckTags: renamed(neverStuckTags) }),
      ...(engineeringLimits && {
        engineeringLimits: engineeringLimits.flatMap((limit) =>
          renamed([limit.tag]).map((tag) => ({ ...limit, tag })),
        ),
      }),
      ...(condition && { running: { ...running, condition: renameInCondition(condition, names) } }),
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

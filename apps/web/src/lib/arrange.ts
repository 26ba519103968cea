/** What a list is sorted by. A row with nothing there comes last, either way round. */
export type SortKey = string | number | null | undefined;

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

const isMissing = (key: SortKey): key is null | undefined | '' =>
  key === null || key === undefined || key === '';

/** Rows that are alike keep their order. */
export function sortedBy<T>(items: readonly T[], keyOf: (item: T) => SortKey, descending = false): T[] {
  const compare = (a: SortKey, b: SortKey): number => {
    if (isMissing(a) || isMissing(b)) return Number(isMissing(a)) - Number(isMissing(b));
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`);
    return descending ? -order : order;
  };
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ item }) => item);
}

/** The items whose texts hold the search as a phrase or, if none does, each of its words. Case does not count. */
export function matching<T>(
  items: readonly T[],
  search: string | undefined,
  textsOf: (item: T) => SortKey[],
): T[] {
  const words = search?.toLowerCase().match(/\S+/g) ?? [];
  if (words.length === 0) return [...items];
  const texts = items.map((item) => textsOf(item).join('\n').toLowerCase());
  const holding = (parts: string[]): T[] =>
    items.filter((_, index) => parts.every((part) => texts[index].includes(part)));
  const whole = holding([words.join(' ')]);
  return whole.length > 0 ? whole : holding(words);
}

/** Cuts a long request into parts, so that none is refused or slow and progress can be shown. */
export const inParts = <T>(items: readonly T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, part) =>
    items.slice(part * size, (part + 1) * size),
  );

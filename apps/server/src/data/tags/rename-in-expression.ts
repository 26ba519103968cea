import { parseExpression, quoteTag } from '@prodrome/engine';

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** A tag may stand in brackets or bare. Text in quotes is a state, and stays. */
export function renameInExpression(expression: string, names: ReadonlyMap<string, string | null>): string {
  const spellings = new Map<string, string>();
  for (const tag of parseExpression(expression).tags) {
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
  return expression.replace(found, (text) => spellings.get(text) ?? text);
}

import type { Tag } from '../../data/tags/tag.entity.ts';
import type { Signal } from './template.entity.ts';

export type Candidate = Pick<Tag, 'name' | 'description' | 'unit'>;

/** Case does not count, and a space, a dash and an underscore are alike. */
const plain = (text: string): string => text.toLowerCase().replace(/[\s_-]+/g, ' ');

/** Whether a tag says that it is this signal. */
export const statesSignal = ({ signal }: Pick<Tag, 'signal'>, { key, description }: Signal): boolean =>
  signal !== '' && [key, description].some((word) => plain(word) === plain(signal));

/** Whether the text is these pieces, in order, with anything between them. */
function fits(text: string, pieces: readonly string[]): boolean {
  if (pieces.length === 1) return text === pieces[0];
  const last = pieces[pieces.length - 1];
  if (!text.startsWith(pieces[0]) || !text.endsWith(last)) return false;
  let at = pieces[0].length;
  for (const piece of pieces.slice(1, -1)) {
    const found = text.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return at <= text.length - last.length;
}

/**
 * The tags that could be each signal. In the pattern, `*` is any text, `{signal}` is a signal's key or description,
 * and any other `{name}` is one of `values`.
 */
export function matchSignals(
  signals: readonly Signal[],
  pattern: string,
  values: Readonly<Record<string, string>>,
  tags: readonly Candidate[],
): Map<string, Candidate[]> {
  const named = tags.map((tag) => ({ tag, name: plain(tag.name), description: plain(tag.description) }));
  const piecesFor = (signal: string): string[] =>
    pattern
      .replaceAll('{signal}', signal === '*' ? '*' : '{signal}')
      .split('*')
      .map((piece) =>
        plain(piece.replace(/\{(\w+)\}/g, (_, name: string) => (name === 'signal' ? signal : values[name]))),
      );
  const anySignal = piecesFor('*');
  const own = named.filter(({ name }) => fits(name, anySignal));

  // With `*{signal}`, REHEAT_TEMP also fits the signal TEMP: a tag belongs to the longest word that it fits.
  const claims = new Map<Candidate, { length: number; keys: Set<string> }>();
  for (const { key, description } of signals) {
    for (const word of [key, description].filter(Boolean)) {
      const pieces = piecesFor(word);
      for (const { tag } of own.filter(({ name }) => fits(name, pieces))) {
        const claim = claims.get(tag);
        if (claim?.length === word.length) claim.keys.add(key);
        else if (word.length > (claim?.length ?? 0))
          claims.set(tag, { length: word.length, keys: new Set([key]) });
      }
    }
  }
  return new Map(
    signals.map(({ key, description }) => {
      const byName = own.filter(({ tag }) => claims.get(tag)?.keys.has(key));
      const described = own.filter(
        (each) => description && !claims.has(each.tag) && each.description === plain(description),
      );
      return [key, (byName.length > 0 ? byName : described).map(({ tag }) => tag)];
    }),
  );
}

const MARK = String.raw`[/\\>›]`;
const SPACED = String.raw`\s${MARK}\s`;

/**
 * The names in "Site / Unit 1 / Fan", which \ or > may part too. Where some marks have spaces round them, only those
 * count, so that "A/C unit" stays whole. So does a name in double quotes.
 */
export function splitAssetPath(path: string): string[] {
  const mark = new RegExp(SPACED).test(path) ? SPACED : MARK;
  const name = new RegExp(String.raw`\s*(?:"((?:[^"]|"")*)"\s*?|([^]*?))(?:${mark}|$)`, 'gy');
  return [...path.matchAll(name)]
    .map(([, quoted, bare]) => (quoted?.replaceAll('""', '"') ?? bare).trim())
    .filter(Boolean);
}

const NEEDS_QUOTES = new RegExp(String.raw`${MARK}|^["('=+@-]`);

export const joinAssetPath = (names: readonly string[]): string =>
  names.map((name) => (NEEDS_QUOTES.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(' / ');

/** Stands in place of a path beside a tag that is to stay where it is. */
export const NO_ASSET = '(none)';

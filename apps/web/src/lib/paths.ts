export type QueryValue = string | number | boolean | null | undefined | readonly string[];
export type Query = Record<string, QueryValue>;

/** Matches a path against a pattern such as `/models/:id`, and gives its parameters. */
export function matchPath(pattern: string, path: string): Record<string, string> | undefined {
  const [wanted, given] = [pattern, path].map((text) => text.split('/').filter(Boolean));
  if (wanted.length !== given.length) return undefined;
  const params: Record<string, string> = {};
  for (const [index, part] of wanted.entries()) {
    if (!part.startsWith(':')) {
      if (part !== given[index]) return undefined;
      continue;
    }
    try {
      params[part.slice(1)] = decodeURIComponent(given[index]);
    } catch {
      return undefined;
    }
  }
  return params;
}

/** Makes a link. Each key of `query` replaces the path's own; an empty value removes it. */
export function href(path: string, query: Query = {}): string {
  const [pathname, ...search] = path.split('?');
  const params = new URLSearchParams(search.join('?'));
  for (const [key, value] of Object.entries(query)) {
    params.delete(key);
    for (const item of [value].flat()) {
      if (item !== undefined && item !== null && item !== '' && item !== false) params.append(key, `${item}`);
    }
  }
  // Colons are legal in a query, and keep times readable.
  const text = params.toString().replaceAll('%3A', ':');
  return text ? `${pathname}?${text}` : pathname;
}

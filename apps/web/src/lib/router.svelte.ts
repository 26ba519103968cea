import { untrack } from 'svelte';
import { href, type Query } from './paths.ts';

let path = $state(location.pathname);
let search = $state(location.search);
// One signal a key, so that a page reloads only what depends on the key that changed.
const values = $state<Record<string, string | undefined>>({});

function readLocation(): void {
  path = location.pathname;
  search = location.search;
  const params = [...new URLSearchParams(location.search)];
  const keys = [...untrack(() => Object.keys(values)), ...params.map(([key]) => `?${key}`)];
  for (const key of keys) {
    const list = params.filter(([name]) => `?${name}` === key).map(([, value]) => value);
    values[key] = list.length > 0 ? JSON.stringify(list) : undefined;
  }
}

function navigate(to: string, { replace = false } = {}): void {
  const from = location.pathname;
  if (replace || to === from + location.search) history.replaceState(null, '', to);
  else history.pushState(null, '', to);
  readLocation();
  if (location.pathname !== from) scrollTo(0, 0);
}

/** The address bar as reactive state. Views, filters and zoom live here, so that each is a link. */
export const router = {
  get path(): string {
    return path;
  },
  get: (key: string): string | undefined => router.getAll(key)[0],
  getAll: (key: string): string[] => JSON.parse(values[`?${key}`] ?? '[]') as string[],
  /** A link to this page with some of its query changed. */
  link: (query: Query): string => href(path + search, query),
  /** Changes the query. `push` makes it a step that Back undoes. */
  set(query: Query, { push = false } = {}): void {
    navigate(href(location.pathname + location.search, query), { replace: !push });
  },
  navigate,
};

const SERVER_PATHS = /^\/(api|graphql|metrics|healthz)(\/|$)/;

function followLink(event: MouseEvent): void {
  if (event.defaultPrevented || event.button !== 0) return;
  if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
  const link = event.target instanceof Element ? event.target.closest('a') : null;
  if (!(link instanceof HTMLAnchorElement) || link.origin !== location.origin) return;
  if (link.target || link.hasAttribute('download') || SERVER_PATHS.test(link.pathname)) return;
  if (link.getAttribute('href')?.startsWith('#')) return;
  event.preventDefault();
  navigate(link.pathname + link.search);
}

readLocation();
addEventListener('popstate', readLocation);
addEventListener('click', followLink);

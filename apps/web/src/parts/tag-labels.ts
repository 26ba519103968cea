import { SvelteMap } from 'svelte/reactivity';
import { api, inParts, unwrap } from '../lib/index.ts';
import { withLabels } from './with-labels.ts';

const FRESH_MS = 60_000;
/** Few enough that long names still fit in an address. */
const NAMES_A_REQUEST = 25;

const descriptions = new SvelteMap<string, string>();
const askedAt = new Map<string, number>();
const waiting: string[] = [];

async function lookUp(names: string[]): Promise<void> {
  const { items } = await unwrap(api.GET('/api/v1/tag-labels', { params: { query: { names } } }));
  for (const { name, description } of items) descriptions.set(name, description.trim());
}

/** What people call a tag: its description, once that has come, or else its name. What one drawing asks goes together. */
export function tagLabel(name: string): string {
  if (Date.now() - (askedAt.get(name) ?? 0) > FRESH_MS) {
    askedAt.set(name, Date.now());
    if (waiting.push(name) === 1)
      setTimeout(() => {
        // The name is still there to read.
        for (const names of inParts(waiting.splice(0), NAMES_A_REQUEST)) lookUp(names).catch(() => undefined);
      });
  }
  return descriptions.get(name) || name;
}

/** For after a description has changed. */
export const forgetTagLabels = (): void => askedAt.clear();

export const tagLabels = (names: readonly string[]): string => names.map(tagLabel).join(', ');

/** A message that names some of a version's tags, with each as people call it. */
export const inTagLabels = (
  text: string,
  { source }: { source: { tags: readonly { name: string }[] } },
): string => withLabels(text, new Map(source.tags.map(({ name }) => [name, tagLabel(name)])));

/** A tag in a picker, where it can be found by either. */
export const tagOption = (name: string): { value: string; label: string } => ({
  value: name,
  label: tagLabel(name) === name ? name : `${tagLabel(name)} (${name})`,
});

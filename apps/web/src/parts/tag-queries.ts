import { api, collect, FULL_PAGE, toMs, unwrap, type Schemas, type TimeRange } from '../lib/index.ts';
import { DAY_MS } from '../lib/time.svelte.ts';

type Tag = Schemas['Tag'];

/** More than anyone picks from by eye. */
const MOST_LISTED = 10_000;

export async function listTags(
  filter: { assetId?: string; name?: string },
  signal?: AbortSignal,
): Promise<Tag[]> {
  const page = (cursor?: string): Promise<Schemas['TagPage']> =>
    unwrap(api.GET('/api/v1/tags', { params: { query: { ...filter, limit: FULL_PAGE, cursor } }, signal }));
  return (await collect(page, MOST_LISTED)).items;
}

/** The tags of these names that exist, in order. Naming the asset that holds most of them saves requests. */
export async function tagsNamed(
  names: readonly string[],
  assetId?: string,
  signal?: AbortSignal,
): Promise<Tag[]> {
  const near = new Map((assetId ? await listTags({ assetId }, signal) : []).map((tag) => [tag.name, tag]));
  // A version knows a renamed tag by its former name.
  const named = async (name: string): Promise<Tag[]> =>
    (await listTags({ name }, signal)).map((tag) => ({ ...tag, name }));
  return (await Promise.all(names.map((name) => near.get(name) ?? named(name)))).flat();
}

/** From the first sample of any of the tags to the last. Without samples, the last day. */
export function rangeOf(tags: readonly Tag[] = []): TimeRange {
  const times = tags.flatMap(({ plausibleRange: range }) => (range ? [range.from, range.to].map(toMs) : []));
  const now = Math.ceil(Date.now() / 60_000) * 60_000;
  return times.length > 0
    ? { from: Math.min(...times), to: Math.max(...times) }
    : { from: now - DAY_MS, to: now };
}

import { FULL_PAGE } from './api.ts';
import { resource, type Resource, type ResourceOptions } from './resource.svelte.ts';

export interface Page<T> {
  items: T[];
  nextCursor?: string | null;
}

export interface Paged<T> extends Resource<T[]> {
  readonly hasMore: boolean;
  more(): Promise<void>;
  /** While it is set every page is loaded, as searching and sorting in the browser need. */
  whole: boolean;
}

/** Follows cursors to the end of a list, or until `wanted` items are in. */
export async function collect<T>(
  load: (cursor?: string) => Promise<Page<T>>,
  wanted = Infinity,
): Promise<Page<T>> {
  let page = await load();
  const items = [...page.items];
  while (page.nextCursor && items.length < wanted) {
    page = await load(page.nextCursor);
    items.push(...page.items);
  }
  return { items, nextCursor: page.nextCursor };
}

/** A list with cursor paging, as a resource. New inputs start from its first page; a refresh keeps its length. */
export function paged<T>(
  load: (cursor: string | undefined, signal: AbortSignal, limit: number | undefined) => Promise<Page<T>>,
  { refreshMs, refreshOn }: ResourceOptions<NoInfer<T>[]> = {},
): Paged<T> {
  let wanted = 0;
  let whole = $state(false);
  const pages: Resource<Page<T>> = resource(
    (signal) => {
      // Only a change of inputs runs this inside the resource's effect.
      if ($effect.tracking()) wanted = 0;
      const limit = whole ? FULL_PAGE : undefined;
      return collect((cursor) => load(cursor, signal, limit), whole ? Infinity : wanted);
    },
    {
      refreshOn,
      refreshMs: (page) => (typeof refreshMs === 'function' ? refreshMs(page?.items) : refreshMs),
    },
  );

  return {
    get value() {
      return pages.value?.items;
    },
    get error() {
      return pages.error;
    },
    get loading() {
      return pages.loading;
    },
    get hasMore() {
      return Boolean(pages.value?.nextCursor);
    },
    get whole() {
      return whole;
    },
    set whole(next) {
      whole = next;
    },
    reload: pages.reload,
    more() {
      // Reading the shown pages again keeps the list whole when rows have moved between them.
      wanted = (pages.value?.items.length ?? 0) + 1;
      return pages.reload();
    },
  };
}

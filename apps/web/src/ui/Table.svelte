<script lang="ts" generics="T">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import type { Snippet } from 'svelte';
  import { formatNumber, matching, router, type Paged, type Resource, type SortKey } from '../lib/index.ts';
  import { inChosenOrder, orderOf, turnOrder } from './column-order.ts';
  import Button from './Button.svelte';
  import Empty from './Empty.svelte';
  import ErrorNotice from './ErrorNotice.svelte';
  import Loading from './Loading.svelte';
  import type { Column } from './types.ts';

  interface Props {
    label: string;
    columns: readonly (string | Column<NoInfer<T>>)[];
    items: readonly T[] | Resource<T[]> | Paged<T>;
    /** By default an item's `id`, or else its position. */
    key?: (item: T) => unknown;
    /** The texts of a row in which the page's `SearchBox` looks. */
    searchIn?: (item: T) => SortKey[];
    /** The `param` of that box. */
    searchParam?: string;
    /** What the server was asked to look for, so that finding nothing does not read as an empty list. */
    serverSearch?: string;
    /** Keeps some rows, while a filter is set that the server does not have. */
    where?: (item: T) => boolean;
    /** The rows to show at first. A list that the browser searches or sorts has it by default. */
    pageSize?: number;
    /** On a phone it scrolls sideways, where others put a row's cells under its title. */
    keepsColumns?: boolean;
    /** The cells of one row. */
    row: Snippet<[T, number]>;
    empty?: Snippet;
  }

  let {
    label,
    columns,
    items,
    key,
    searchIn,
    searchParam = 'q',
    serverSearch,
    where,
    pageSize,
    keepsColumns = false,
    row,
    empty,
  }: Props = $props();

  const PAGE_SIZE = 50;
  const ORDER_ICONS = { ascending: ArrowUp, descending: ArrowDown, none: ChevronsUpDown };

  const source = $derived('reload' in items ? items : undefined);
  const pages = $derived('hasMore' in items ? items : undefined);
  const loaded = $derived('reload' in items ? items.value : items);
  const headings = $derived(
    columns.map((column): Column<T> => (typeof column === 'string' ? { label: column } : column)),
  );

  const search = $derived(searchIn && router.get(searchParam)?.trim());
  const kept = $derived(where ? loaded?.filter(where) : loaded);
  const rows = $derived(kept && inChosenOrder(searchIn ? matching(kept, search, searchIn) : kept, headings));
  const sortedHere = $derived(headings.filter(({ sort }) => typeof sort === 'function'));
  const isNarrowed = $derived(Boolean(search) || where !== undefined);

  const step = $derived(pageSize ?? (searchIn || sortedHere.length > 0 ? PAGE_SIZE : Infinity));
  let extra = $state(0);
  const count = $derived(step + extra);

  $effect(() => {
    if (pages) pages.whole = isNarrowed || sortedHere.some(orderOf);
  });

  async function showMore(): Promise<void> {
    extra += 2 * step;
    if (pages?.hasMore && (rows?.length ?? 0) < count) await pages.more();
  }

  function nameColumns(table: HTMLElement): void {
    headings.forEach((heading, index) =>
      table.style.setProperty(
        `--heading-${index + 1}`,
        heading.hidden ? 'none' : JSON.stringify(heading.label),
      ),
    );
  }

  const keyOf = (item: T, index: number): unknown =>
    key?.(item) ?? (typeof item === 'object' && item !== null && 'id' in item ? item.id : index);
</script>

{#if source?.error}
  <div class="inset"><ErrorNotice error={source.error} retry={source.reload} /></div>
{/if}
{#if !rows || (rows.length === 0 && isNarrowed && source?.loading)}
  {#if !source?.error}<Loading />{/if}
{:else if rows.length === 0 && (serverSearch || (isNarrowed && loaded?.length))}
  <Empty title={search || serverSearch ? 'Nothing matches the search' : 'Nothing matches the filters'} />
{:else if rows.length === 0}
  {#if empty}{@render empty()}{:else}<Empty title="Nothing here yet" />{/if}
{:else}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="scroller" role="group" aria-label={label} aria-busy={source?.loading} tabindex="0">
    <table aria-label={label} class:stacked={!keepsColumns && headings.length > 2} {@attach nameColumns}>
      <thead>
        <tr>
          {#each headings as heading, index (index)}
            {@const order = orderOf(heading)}
            <th scope="col" class:number={heading.number} aria-sort={order}>
              {#if heading.sort}
                {@const Glyph = ORDER_ICONS[order ?? 'none']}
                <button type="button" class:chosen={order} onclick={() => turnOrder(heading)}>
                  {heading.label}<Glyph size={12} class="no-print" />
                </button>
              {:else}
                <span class:visually-hidden={heading.hidden}>{heading.label}</span>
              {/if}
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each rows.slice(0, count) as item, index (keyOf(item, index))}
          <tr>{@render row(item, index)}</tr>
        {/each}
      </tbody>
    </table>
  </div>
  {#if pages?.hasMore || rows.length > count}
    <div class="inset more row">
      <Button small onclick={showMore}>Show more</Button>
      {#if !pages?.hasMore}<small class="muted">
          {formatNumber(count)} of {formatNumber(rows.length)}
        </small>{/if}
    </div>
  {/if}
{/if}

<style>
  .scroller {
    position: relative;
    overflow-x: auto;
    outline-offset: -2px;
  }

  thead .number {
    white-space: normal;
  }

  .inset {
    padding: 12px 16px;
  }

  .more {
    border-top: 1px solid var(--line);
    justify-content: center;
  }

  th button {
    display: inline-flex;
    align-items: center;
    gap: 3px;
    min-height: 24px;
    margin-block: -4px;
    padding: 0;
    border: 0;
    background: none;
    text-align: inherit;
    cursor: pointer;
  }

  th button:hover,
  .chosen {
    color: var(--text);
  }

  @media print {
    .scroller {
      overflow: visible;
      font-size: 0.75rem;
    }
  }
</style>

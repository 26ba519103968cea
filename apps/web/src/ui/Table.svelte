<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Paged, Resource } from '../lib/index.ts';
  import Button from './Button.svelte';
  import Empty from './Empty.svelte';
  import ErrorNotice from './ErrorNotice.svelte';
  import Loading from './Loading.svelte';
  import type { Column } from './types.ts';

  interface Props {
    label: string;
    columns: (string | Column)[];
    items: readonly T[] | Resource<T[]> | Paged<T>;
    /** By default an item's `id`, or else its position. */
    key?: (item: T) => unknown;
    /** The cells of one row. */
    row: Snippet<[T, number]>;
    empty?: Snippet;
  }

  let { label, columns, items, key, row, empty }: Props = $props();

  const source = $derived('reload' in items ? items : undefined);
  const rows = $derived('reload' in items ? items.value : items);
  const headings = $derived(
    columns.map((column): Column => (typeof column === 'string' ? { label: column } : column)),
  );

  const keyOf = (item: T, index: number): unknown =>
    key?.(item) ?? (typeof item === 'object' && item !== null && 'id' in item ? item.id : index);
</script>

{#if source?.error}
  <div class="inset"><ErrorNotice error={source.error} retry={source.reload} /></div>
{/if}
{#if !rows}
  {#if !source?.error}<Loading />{/if}
{:else if rows.length === 0}
  {#if empty}{@render empty()}{:else}<Empty title="Nothing here yet" />{/if}
{:else}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="scroller" role="group" aria-label={label} aria-busy={source?.loading} tabindex="0">
    <table aria-label={label}>
      <thead>
        <tr>
          {#each headings as heading, index (index)}
            <th scope="col" class:number={heading.number}>
              <span class:visually-hidden={heading.hidden}>{heading.label}</span>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as item, index (keyOf(item, index))}
          <tr>{@render row(item, index)}</tr>
        {/each}
      </tbody>
    </table>
  </div>
  {#if 'hasMore' in items && items.hasMore}
    <div class="inset more"><Button small onclick={items.more}>Show more</Button></div>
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
    text-align: center;
  }

  @media print {
    .scroller {
      overflow: visible;
      font-size: 0.75rem;
    }
  }
</style>

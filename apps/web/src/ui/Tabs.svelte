<script lang="ts">
  import { router } from '../lib/index.ts';

  interface Props {
    label: string;
    /** The first is the default, and leaves the query clean. */
    tabs: { id: string; label: string; count?: number; href?: string }[];
    /** The query key that holds the chosen tab. */
    param?: string;
    /** For tabs that are pages of their own. */
    current?: string;
  }

  let { label, tabs, param = 'tab', current }: Props = $props();
  const chosen = $derived(current ?? router.get(param) ?? tabs[0]?.id);
</script>

<nav class="no-print" aria-label={label}>
  {#each tabs as tab, index (tab.id)}
    <a
      href={tab.href ?? router.link({ [param]: index > 0 && tab.id })}
      aria-current={tab.id === chosen ? 'page' : undefined}
    >
      {tab.label}
      {#if tab.count !== undefined}<span>{tab.count}</span>{/if}
    </a>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex-wrap: wrap;
    gap: 0 22px;
    border-bottom: 1px solid var(--line);
  }

  a {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: calc(var(--control) + 4px);
    margin-bottom: -1px;
    border-bottom: 2px solid transparent;
    color: var(--muted);
    font-weight: 520;
    text-decoration: none;
  }

  a:hover,
  a[aria-current] {
    color: var(--text);
  }

  a[aria-current] {
    border-color: var(--text);
  }

  span {
    padding: 0 7px;
    border-radius: 99px;
    background: var(--line);
    color: var(--text);
    font-size: 0.75rem;
  }
</style>

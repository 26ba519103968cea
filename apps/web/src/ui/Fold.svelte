<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    hint?: string;
    open?: boolean;
    children: Snippet;
  }

  let { title, hint, open = $bindable(false), children }: Props = $props();
</script>

<!-- A browser cannot point at an invalid field that is folded away. -->
<details bind:open oninvalidcapture={(event) => (event.currentTarget.open = true)}>
  <summary>
    <span class="chevron"><ChevronRight size={16} /></span>
    <span>
      <strong>{title}</strong>
      {#if hint}<span class="muted hint">{hint}</span>{/if}
    </span>
  </summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 28px;
    list-style: none;
    cursor: pointer;
  }

  summary::-webkit-details-marker {
    display: none;
  }

  .chevron {
    display: flex;
    color: var(--muted);
    transition: rotate 0.12s;
  }

  [open] > summary .chevron {
    rotate: 90deg;
  }

  .hint {
    margin-left: 6px;
  }

  .stack {
    padding-top: 12px;
  }
</style>

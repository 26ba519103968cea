<script lang="ts">
  import Inbox from '@lucide/svelte/icons/inbox';
  import type { Snippet } from 'svelte';
  import type { Icon } from './types.ts';

  interface Props {
    title: string;
    icon?: Icon;
    /** The way to the first item. */
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, icon: Glyph = Inbox, actions, children }: Props = $props();
</script>

<div class="empty">
  <span><Glyph size={20} /></span>
  <p><strong>{title}</strong></p>
  {#if children}<p class="muted">{@render children()}</p>{/if}
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .empty {
    display: grid;
    justify-items: center;
    gap: 4px;
    padding: 36px 20px;
    text-align: center;
  }

  span {
    display: flex;
    margin-bottom: 6px;
    padding: 10px;
    border-radius: 50%;
    background: var(--sunken);
    color: var(--muted);
  }

  p {
    max-width: 56ch;
  }

  .row {
    justify-content: center;
    margin-top: 10px;
  }
</style>

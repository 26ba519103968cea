<script lang="ts">
  import Info from '@lucide/svelte/icons/info';
  import Octagon from '@lucide/svelte/icons/octagon-exclamation-point';
  import Triangle from '@lucide/svelte/icons/triangle-exclamation-point';
  import type { Snippet } from 'svelte';
  import type { Tone } from './types.ts';

  interface Props {
    tone?: Tone;
    title?: string;
    /** Has screen readers announce it at once. */
    urgent?: boolean;
    actions?: Snippet;
    children?: Snippet;
  }

  let { tone = 'neutral', title, urgent = false, actions, children }: Props = $props();
  const Glyph = $derived(tone === 'alarm' ? Octagon : tone === 'warning' ? Triangle : Info);
</script>

<div class="notice" data-tone={tone} role={urgent ? 'alert' : undefined}>
  <span class="icon"><Glyph size={16} /></span>
  <div class="text">
    {#if title}<p><strong>{title}</strong></p>{/if}
    {@render children?.()}
  </div>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 8px 10px;
    padding: 10px 14px;
    border: 1px solid color-mix(in srgb, var(--tone) 22%, transparent);
    border-radius: var(--radius);
    background: var(--tone-soft);
  }

  .icon {
    display: flex;
    margin-top: 2.5px;
    color: var(--tone);
  }

  .text {
    flex: 1 1 180px;
    min-width: 0;
  }

  .row {
    align-self: center;
  }
</style>

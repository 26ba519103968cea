<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon, Tone } from './types.ts';

  interface Props {
    tone?: Tone;
    icon?: Icon;
    /** An outline in place of a wash, for what is idle or absent. */
    outline?: 'solid' | 'dashed';
    children: Snippet;
  }

  let { tone = 'neutral', icon: Glyph, outline, children }: Props = $props();
</script>

<span class={outline} data-tone={tone}>
  {#if Glyph}<Glyph size={13} strokeWidth={2.25} />{/if}
  {@render children()}
</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 5px;
    padding: 1px 8px;
    border: 1px solid transparent;
    border-radius: 99px;
    background: var(--tone-soft);
    color: var(--tone);
    font-size: 0.75rem;
    font-weight: 550;
    letter-spacing: 0;
    line-height: 1.5;
    white-space: nowrap;
    vertical-align: middle;
  }

  .solid,
  .dashed {
    border-color: color-mix(in srgb, var(--tone) 60%, transparent);
    background: none;
  }

  .dashed {
    border-style: dashed;
  }
</style>

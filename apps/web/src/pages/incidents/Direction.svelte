<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Minus from '@lucide/svelte/icons/minus';

  let { of }: { of: 'high' | 'low' | 'steady' } = $props();
  const Glyph = $derived({ high: ArrowUp, low: ArrowDown, steady: Minus }[of]);
</script>

<span class={of} role="img" aria-label={of}><Glyph size={14} strokeWidth={2.5} /></span>

<style>
  span {
    display: inline-flex;
    color: var(--muted);
    vertical-align: -2px;
  }

  .high {
    color: var(--chart-limit);
  }

  .low {
    color: var(--chart-1);
  }
</style>

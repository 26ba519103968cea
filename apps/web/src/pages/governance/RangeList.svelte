<script lang="ts">
  import { formatRange } from '../../lib/index.ts';

  let {
    ranges,
    none = 'None',
  }: { ranges: readonly { from: string; to: string; reason?: string }[]; none?: string } = $props();
</script>

{#each ranges as { from, to, reason }, index (index)}
  <div>
    {formatRange(from, to)}
    {#if reason}<span class="muted">({reason})</span>{/if}
  </div>
{:else}
  <span class="muted">{none}</span>
{/each}

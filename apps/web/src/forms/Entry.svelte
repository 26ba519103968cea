<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { Button } from '../ui/index.ts';

  let { label, onremove, children }: { label: string; onremove: () => void; children: Snippet } = $props();
</script>

<div class="entry">
  <div class="grow">{@render children()}</div>
  <Button variant="quiet" icon={X} label="Remove {label}" onclick={onremove} />
</div>

<style>
  .entry {
    display: flex;
    align-items: end;
    gap: 8px;
  }
</style>

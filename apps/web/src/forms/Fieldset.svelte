<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, hint, children }: { label: string; hint?: string; children: Snippet } = $props();
</script>

<fieldset class="wide">
  <legend>{label}</legend>
  <div class="stack">
    {#if hint}<small class="muted">{hint}</small>{/if}
    {@render children()}
  </div>
</fieldset>

<style>
  .stack {
    gap: 10px;
    padding-left: 14px;
    border-left: 2px solid var(--line);
  }
</style>

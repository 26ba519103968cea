<!-- Narrows a list to a part of the plant, by `?asset=` or another key of the query. -->
<script lang="ts">
  import { router } from '../lib/index.ts';
  import AssetField from './AssetField.svelte';

  let { param = 'asset' }: { param?: string } = $props();
</script>

<div class="no-print">
  <AssetField
    label="Part of the plant"
    hideLabel
    none="Whole plant"
    bind:value={() => router.get(param), (asset) => router.set({ [param]: asset })}
  />
</div>

<style>
  div {
    max-width: min(280px, 100%);
  }
</style>

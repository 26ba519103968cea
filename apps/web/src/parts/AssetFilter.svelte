<!-- Narrows a list to a part of the plant, by `?asset=`. -->
<script lang="ts">
  import { router } from '../lib/index.ts';
  import AssetField from './AssetField.svelte';
</script>

<div class="no-print">
  <AssetField
    label="Part of the plant"
    hideLabel
    none="Whole plant"
    bind:value={() => router.get('asset'), (asset) => router.set({ asset })}
  />
</div>

<style>
  div {
    max-width: min(280px, 100%);
  }
</style>

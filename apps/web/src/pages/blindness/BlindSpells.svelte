<!-- The machines that are not being watched, with the reason and the remedy. Those with one reason stand together. -->
<script lang="ts">
  import { api, collect, FULL_PAGE, resource, unwrap } from '../../lib/index.ts';
  import { ErrorNotice } from '../../ui/index.ts';
  import SpellNotice from './SpellNotice.svelte';

  let { assetId, modelId }: { assetId?: string; modelId?: string } = $props();

  const spells = resource(
    async (signal) => {
      const query = { assetId, modelId, open: true, limit: FULL_PAGE };
      const { items } = await collect((cursor) =>
        unwrap(api.GET('/api/v1/blind-spells', { params: { query: { ...query, cursor } }, signal })),
      );
      return items.sort((a, b) => Number(a.partial) - Number(b.partial));
    },
    { refreshOn: ['blind-spell'], refreshMs: 60_000 },
  );
  const groups = $derived(Map.groupBy(spells.value ?? [], ({ reason }) => reason));
</script>

<ErrorNotice error={spells.error} retry={spells.reload} />
{#if groups.size > 0}
  <section class="stack tight" aria-label="Not watched">
    {#each groups as [reason, alike] (reason)}<SpellNotice spells={alike} onchange={spells.reload} />{/each}
  </section>
{/if}

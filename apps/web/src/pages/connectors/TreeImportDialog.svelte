<script lang="ts">
  import { untrack } from 'svelte';
  import { api, unwrap } from '../../lib/index.ts';
  import { AssetField, ZoneField } from '../../parts/index.ts';
  import { Dialog } from '../../ui/index.ts';
  import type { Connector } from './connectors.ts';

  let { connector, nodeId, onclose }: { connector: Connector; nodeId: string; onclose: () => void } =
    $props();

  let parentId = $state(untrack(() => connector.assetId ?? undefined));
  let timezone = $state('UTC');

  async function start(): Promise<void> {
    const body = { nodeId, parentId, timezone: parentId ? undefined : timezone };
    await unwrap(
      api.POST('/api/v1/connectors/{id}/tree-import', { params: { path: { id: connector.id } }, body }),
    );
  }
</script>

<Dialog title="Import as assets" submitLabel="Import" onsubmit={start} {onclose}>
  <p>
    The elements of <code>{nodeId}</code> become assets, and each attribute that has a point becomes a tag, which
    is followed. Importing again adds only what is new.
  </p>
  <AssetField label="Put them under" none="The top of the plant" bind:value={parentId} />
  {#if !parentId}<ZoneField hint="The site's." bind:value={timezone} />{/if}
</Dialog>

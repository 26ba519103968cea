<script lang="ts">
  import Plug from '@lucide/svelte/icons/plug';
  import Plus from '@lucide/svelte/icons/plus';
  import { api, formatNumber, paged, plant, router, unwrap } from '../../lib/index.ts';
  import { Button, Card, Empty, Page, SearchBox, StatusBadge, Table, Time } from '../../ui/index.ts';
  import ConnectorDialog from './ConnectorDialog.svelte';
  import { KINDS, POLL_MS, STATE_LOOKS } from './connectors.ts';

  const connectors = paged(
    (cursor, signal) => unwrap(api.GET('/api/v1/connectors', { params: { query: { cursor } }, signal })),
    { refreshMs: POLL_MS },
  );
  let adding = $state(false);
</script>

<Page title="Connectors" description="Samples from historians, OPC UA servers and MQTT brokers.">
  {#snippet actions()}
    <SearchBox label="Search connectors" />
    <Button variant="primary" icon={Plus} onclick={() => (adding = true)}>Add a connector</Button>
  {/snippet}
  <Card flush>
    <Table
      label="Connectors"
      columns={[
        { label: 'Name', sort: ({ name }) => name },
        { label: 'Source', sort: ({ kind, url }) => `${kind} ${url}` },
        { label: 'State', sort: ({ status }) => status.state },
        'Last value',
      ]}
      searchIn={({ name, url, assetId }) => [name, url, plant.pathOf(assetId)]}
      items={connectors}
    >
      {#snippet row({ id, name, assetId, kind, url, status })}
        {@const [last] = status.latest}
        <td>
          <a href="/connectors/{id}">{name}</a>
          <span class="below">{assetId ? plant.pathOf(assetId) : 'Whole plant'}</span>
        </td>
        <td>{KINDS[kind].label}<span class="below">{url}</span></td>
        <td>
          <StatusBadge {...STATE_LOOKS[status.state]} />
          {#if status.state === 'connected' && status.error}<span class="below">
              Cannot store samples
            </span>{/if}
        </td>
        <td>
          {#if last}
            {last.tag}: {last.value === null ? last.quality : formatNumber(last.value)}
            <span class="below"><Time value={last.time} ago /></span>
          {:else}<span class="muted">None yet</span>{/if}
        </td>
      {/snippet}
      {#snippet empty()}
        <Empty title="No connectors yet" icon={Plug}>Add one, and models are scored as the plant runs.</Empty>
      {/snippet}
    </Table>
  </Card>
</Page>

{#if adding}
  <ConnectorDialog
    ondone={({ id }) => router.navigate(`/connectors/${id}`)}
    onclose={() => (adding = false)}
  />
{/if}

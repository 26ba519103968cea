<script lang="ts">
  import Plug from '@lucide/svelte/icons/plug';
  import Plus from '@lucide/svelte/icons/plus';
  import { api, formatNumber, paged, plant, router, unwrap } from '../../lib/index.ts';
  import { Button, Card, Empty, Page, SearchBox, StatusBadge, Table, Time } from '../../ui/index.ts';
  import ConnectorDialog from './ConnectorDialog.svelte';
  import { KINDS, POLL_MS, STATE_LOOKS, type Connector } from './connectors.ts';
  import { ChoiceFilter } from '../../parts/index.ts';

  const connectors = paged(
    (cursor, signal) => unwrap(api.GET('/api/v1/connectors', { params: { query: { cursor } }, signal })),
    { refreshMs: POLL_MS },
  );
  const onlyState = $derived(router.get('state'));
  /** The options that a new one starts with, while it is being added. */
  let adding = $state.raw<Connector['options']>();

  const add = async (): Promise<unknown> =>
    (adding = await unwrap(api.GET('/api/v1/connectors/default-options')));
</script>

<Page title="Connectors" description="Samples from historians, OPC UA servers and MQTT brokers.">
  {#snippet actions()}
    <Button variant="primary" icon={Plus} onclick={add}>Add a connector</Button>
  {/snippet}
  <div class="row">
    <SearchBox label="Search connectors" /><ChoiceFilter
      label="Filter by state"
      param="state"
      any="Any state"
      values={Object.keys(STATE_LOOKS)}
      nameOf={(name) => STATE_LOOKS[name as keyof typeof STATE_LOOKS]?.label ?? name}
    />
  </div>
  <Card flush>
    <Table
      label="Connectors"
      columns={[
        { label: 'Name', sort: ({ name }) => name },
        { label: 'Source', sort: ({ kind, url }) => `${kind} ${url}` },
        { label: 'State', sort: ({ status }) => status.state },
        { label: 'Last value', sort: ({ status }) => status.latest.at(0)?.time },
      ]}
      searchIn={({ name, url, kind, assetId }) => [name, url, KINDS[kind].label, plant.pathOf(assetId)]}
      where={onlyState ? ({ status }) => status.state === onlyState : undefined}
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
    starting={adding}
    ondone={({ id }) => router.navigate(`/connectors/${id}`)}
    onclose={() => (adding = undefined)}
  />
{/if}

<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { api, plant, resource, router, unwrap, useZoneOf } from '../../lib/index.ts';
  import { Button, Dialog, Loaded, Notice, Page, StatusBadge } from '../../ui/index.ts';
  import ConnectorDialog from './ConnectorDialog.svelte';
  import FeedStatus from './FeedStatus.svelte';
  import FollowedNodes from './FollowedNodes.svelte';
  import HistoryCard from './HistoryCard.svelte';
  import { KINDS, POLL_MS, STATE_LOOKS, changeConnector, type Connector } from './connectors.ts';

  let { id }: { id: string } = $props();

  const params = $derived({ path: { id } });
  const record = resource((signal) => unwrap(api.GET('/api/v1/connectors/{id}', { params, signal })), {
    refreshMs: POLL_MS,
  });
  let dialog = $state<'edit' | 'remove'>();
  useZoneOf(() => record.value?.assetId);

  const change = (connector: Connector, changes: Parameters<typeof changeConnector>[1]): Promise<unknown> =>
    changeConnector(connector, changes).finally(record.reload);

  async function downloadCertificate(): Promise<void> {
    const { pem } = await unwrap(api.GET('/api/v1/connectors/{id}/certificate', { params }));
    // OPC UA servers keep their trust lists in DER form.
    const der = Uint8Array.from(atob(pem.replace(/-----[^-]+-----|\s/g, '')), (letter) =>
      letter.charCodeAt(0),
    );
    const href = URL.createObjectURL(new Blob([der]));
    Object.assign(document.createElement('a'), { href, download: 'prodrome.der' }).click();
    URL.revokeObjectURL(href);
  }

  async function remove(): Promise<void> {
    await unwrap(api.DELETE('/api/v1/connectors/{id}', { params }));
    router.navigate('/connectors');
  }
</script>

<Page
  title={record.value?.name ?? 'Connector'}
  description={record.value && `${KINDS[record.value.kind].label} at ${record.value.url}`}
  crumbs={[{ label: 'Connectors', href: '/connectors' }]}
>
  {#snippet badges()}
    {#if record.value}<StatusBadge {...STATE_LOOKS[record.value.status.state]} />{/if}
  {/snippet}
  {#snippet actions()}
    {#if record.value}
      {@const connector = record.value}
      {#if connector.kind === 'opcua' && connector.options.security !== 'none'}
        <Button icon={Download} onclick={downloadCertificate}>Prodrome's certificate</Button>
      {/if}
      <Button onclick={() => change(connector, { enabled: !connector.enabled })}>
        {connector.enabled ? 'Turn off' : 'Turn on'}
      </Button>
      <Button onclick={() => (dialog = 'edit')}>Change</Button>
      <Button onclick={() => (dialog = 'remove')}>Remove</Button>
    {/if}
  {/snippet}
  <Loaded resource={record}>
    {#snippet children(connector)}
      {@const { offeredFingerprint, error } = connector.status}
      {#if offeredFingerprint}
        <Notice
          tone="warning"
          title={connector.options.serverFingerprint
            ? "The server's certificate has changed"
            : 'Is this your server?'}
        >
          <p>Compare this SHA-256 fingerprint with that of the certificate on the server itself.</p>
          <p class="fingerprint"><code>{offeredFingerprint}</code></p>
          {#snippet actions()}
            <Button onclick={() => change(connector, { options: { serverFingerprint: offeredFingerprint } })}>
              Trust it
            </Button>
          {/snippet}
        </Notice>
      {:else if error}
        <Notice tone="warning" title="It keeps trying">{error}</Notice>
      {/if}
      {#if KINDS[connector.kind].node}
        <HistoryCard {connector} onimported={plant.reload} />
        <FollowedNodes {connector} onchange={(nodes) => change(connector, { options: { nodes } })} />
      {/if}
      <FeedStatus status={connector.status} />
    {/snippet}
  </Loaded>
</Page>

{#if dialog === 'edit' && record.value}
  <ConnectorDialog
    connector={record.value}
    starting={record.value.options}
    ondone={record.reload}
    onclose={() => (dialog = undefined)}
  />
{:else if dialog === 'remove'}
  <Dialog
    title="Remove this connector?"
    submitLabel="Remove"
    danger
    onsubmit={remove}
    onclose={() => (dialog = undefined)}
  >
    <p>Its tags and their samples stay. Models that use them will have no new data.</p>
  </Dialog>
{/if}

<style>
  .fingerprint {
    overflow-wrap: anywhere;
  }
</style>

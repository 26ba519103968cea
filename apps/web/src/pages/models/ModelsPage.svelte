<script lang="ts">
  import Boxes from '@lucide/svelte/icons/boxes';
  import Plus from '@lucide/svelte/icons/plus';
  import {
    api,
    formatDuration,
    href,
    paged,
    plant,
    resource,
    router,
    session,
    unwrap,
  } from '../../lib/index.ts';
  import { AssetFilter } from '../../parts/index.ts';
  import { Button, Card, Empty, ErrorNotice, Page, Table, Time } from '../../ui/index.ts';
  import { listFaults, listWatches } from './queries.ts';
  import WatchBadges from './WatchBadges.svelte';

  const assetId = $derived(router.get('asset'));
  const models = paged((cursor, signal) =>
    unwrap(api.GET('/api/v1/models', { params: { query: { assetId, cursor } }, signal })),
  );
  const watches = resource((signal) => listWatches(undefined, signal), {
    refreshMs: 15_000,
    refreshOn: ['deployment'],
  });
  const faults = resource((signal) => listFaults(assetId, signal), { refreshMs: 15_000 });
  const byModel = $derived(Map.groupBy(watches.value ?? [], ({ modelId }) => modelId));
</script>

<Page
  title="Models"
  description="A model says what to watch on one machine. Training it makes a version, which can go live."
>
  {#snippet actions()}
    {#if session.can('operate')}<Button
        variant="primary"
        icon={Plus}
        href={href('/models/new', { asset: assetId })}
      >
        New model
      </Button>{/if}
  {/snippet}
  <AssetFilter />
  <ErrorNotice error={watches.error} retry={watches.reload} />
  <Card flush>
    <Table
      label="Models"
      columns={[
        'Model',
        'Now',
        'Scored up to',
        'Detector',
        { label: 'Tags', number: true },
        { label: 'Interval', number: true },
      ]}
      items={models}
    >
      {#snippet row(model)}
        {@const own = byModel.get(model.id) ?? []}
        <th scope="row">
          <a class="name" href="/models/{model.id}">{model.name}</a>
          <small class="muted below">{plant.pathOf(model.assetId)}</small>
        </th>
        <td>
          {#if watches.value}<span class="row">
              <WatchBadges watches={own} fault={faults.value?.get(own[0]?.modelId)} />
            </span>{/if}
        </td>
        <td><Time ago value={own.find(({ role }) => role === 'live')?.latest?.time} /></td>
        <td>{model.detector}</td>
        <td class="number">{model.tags.length}</td>
        <td class="number">{formatDuration(model.intervalMs)}</td>
      {/snippet}
      {#snippet empty()}
        <Empty title="No models here yet" icon={Boxes}>
          A model needs a machine's tags, with some days of healthy running in them.
        </Empty>
      {/snippet}
    </Table>
  </Card>
</Page>

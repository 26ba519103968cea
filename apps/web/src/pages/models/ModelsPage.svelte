<script lang="ts">
  import Boxes from '@lucide/svelte/icons/boxes';
  import Plus from '@lucide/svelte/icons/plus';
  import {
    api,
    collect,
    formatDuration,
    FULL_PAGE,
    href,
    plant,
    resource,
    router,
    session,
    sortedBy,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetFilter, ChoiceFilter } from '../../parts/index.ts';
  import { Button, Card, Empty, ErrorNotice, Page, SearchBox, Table, Time } from '../../ui/index.ts';
  import { listFaults, listWatches } from './queries.ts';
  import WatchBadges from './WatchBadges.svelte';

  const assetId = $derived(router.get('asset'));
  // Those from one template share a name, so they are listed by machine.
  const models = resource(async (signal) => {
    const query = { assetId, limit: FULL_PAGE };
    const { items } = await collect((cursor) =>
      unwrap(api.GET('/api/v1/models', { params: { query: { ...query, cursor } }, signal })),
    );
    return sortedBy(items, (model) => plant.pathOf(model.assetId));
  });
  const watches = resource((signal) => listWatches(undefined, signal), {
    refreshMs: 15_000,
    refreshOn: ['deployment'],
  });
  const faults = resource((signal) => listFaults(assetId, signal), { refreshMs: 15_000 });
  const byModel = $derived(Map.groupBy(watches.value ?? [], ({ modelId }) => modelId));
  const liveOf = (id: string): Schemas['Watch'] | undefined =>
    byModel.get(id)?.find(({ role }) => role === 'live');

  function isWanted({ id, detector }: Schemas['Model']): boolean {
    const wanted = router.get('state');
    const states = [...(byModel.get(id) ?? []).map(({ role }) => role), ...(liveOf(id) ? [] : ['not-live'])];
    return detector === (router.get('detector') ?? detector) && (!wanted || states.includes(wanted));
  }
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
  <div class="row">
    <SearchBox label="Search models" /><AssetFilter /><ChoiceFilter
      label="Filter by state"
      param="state"
      any="Live or not"
      values={['live', 'shadow', 'not-live']}
    /><ChoiceFilter
      label="Filter by detector"
      param="detector"
      any="Any detector"
      values={models.value?.map(({ detector }) => detector) ?? []}
      nameOf={String}
    />
  </div>
  <ErrorNotice error={watches.error} retry={watches.reload} />
  <Card flush>
    <Table
      label="Models"
      columns={[
        { label: 'Model', sort: ({ name, assetId: id }) => `${name} ${plant.pathOf(id)}` },
        {
          label: 'Now',
          sort: ({ id }) => (liveOf(id) ? `live ${liveOf(id)?.latest?.status}` : byModel.get(id)?.[0].role),
        },
        { label: 'Scored up to', sort: ({ id }) => liveOf(id)?.latest?.time },
        { label: 'Detector', sort: ({ detector }) => detector },
        { label: 'Tags', number: true, sort: ({ tags }) => tags.length },
        { label: 'Interval', number: true, sort: ({ intervalMs }) => intervalMs },
      ]}
      searchIn={({ name, assetId: id, detector, tags }) => [name, plant.pathOf(id), detector, ...tags]}
      where={isWanted}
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
        <td><Time ago value={liveOf(model.id)?.latest?.time} /></td>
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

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
  import { AssetFilter, ChoiceFilter } from '../../parts/index.ts';
  import { Button, Card, Empty, Page, SearchBox, sortQuery, Table, Time } from '../../ui/index.ts';
  import { listDetectors } from './queries.ts';
  import WatchBadges from './WatchBadges.svelte';

  const STATES = ['live', 'shadow', 'not-live'] as const;
  const COLUMNS = [
    { label: 'Model', sort: 'name' },
    { label: 'Now', sort: 'state' },
    { label: 'Scored up to', sort: 'scoredUpTo' },
    { label: 'Detector', sort: 'detector' },
    { label: 'Tags', number: true, sort: 'tags' },
    { label: 'Interval', number: true, sort: 'intervalMs' },
  ] as const;

  const assetId = $derived(router.get('asset'));
  const search = $derived(router.get('q')?.trim());
  const filters = $derived({
    state: STATES.find((state) => state === router.get('state')),
    detector: router.get('detector'),
  });
  const models = paged(
    (cursor, signal) => {
      const query = { assetId, search, ...filters, ...sortQuery(COLUMNS), limit: 50, cursor };
      return unwrap(api.GET('/api/v1/fleet/models', { params: { query }, signal }));
    },
    { refreshMs: 15_000, refreshOn: ['deployment'] },
  );
  const detectors = resource(listDetectors);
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
      values={STATES}
    /><ChoiceFilter
      label="Filter by detector"
      param="detector"
      any="Any detector"
      values={detectors.value?.map(({ id }) => id) ?? []}
      nameOf={String}
    />
  </div>
  <Card flush>
    <Table label="Models" columns={COLUMNS} serverSearch={search} items={models}>
      {#snippet row(model)}
        <th scope="row">
          <a class="name" href="/models/{model.id}">{model.name}</a>
          <small class="muted below">{plant.pathOf(model.assetId)}</small>
        </th>
        <td>
          <span class="row"><WatchBadges watches={model.watches} fault={model.fault ?? undefined} /></span>
        </td>
        <td><Time ago value={model.watches.find(({ role }) => role === 'live')?.latest?.time} /></td>
        <td>{model.detector}</td>
        <td class="number">{model.tags.length}</td>
        <td class="number">{formatDuration(model.intervalMs)}</td>
      {/snippet}
      {#snippet empty()}
        {#if filters.state ?? filters.detector}<Empty title="Nothing matches the filters" />{:else}<Empty
            title="No models here yet"
            icon={Boxes}
          >
            A model needs a machine's tags, with some days of healthy running in them.
          </Empty>{/if}
      {/snippet}
    </Table>
  </Card>
</Page>

<script lang="ts">
  import Boxes from '@lucide/svelte/icons/boxes';
  import {
    api,
    formatDuration,
    paged,
    plural,
    resource,
    router,
    session,
    unwrap,
    useZoneOf,
  } from '../../lib/index.ts';
  import { Button, Card, Empty, ErrorNotice, Loaded, Page, Tabs } from '../../ui/index.ts';
  import BacktestsPanel from '../backtests/BacktestsPanel.svelte';
  import OverhaulDialog from '../governance/OverhaulDialog.svelte';
  import BlindSpells from '../blindness/BlindSpells.svelte';
  import RollBack from '../governance/RollBack.svelte';
  import UpkeepPanel from '../governance/UpkeepPanel.svelte';
  import VersionTools from '../governance/VersionTools.svelte';
  import MuteNotices from '../mutes/MuteNotices.svelte';
  import ModelQuality from '../quality/ModelQuality.svelte';
  import { getModel, listFaults, listWatches, modelCrumbs } from './queries.ts';
  import { isCatchingUp } from './row-status.ts';
  import ScoresPanel from './ScoresPanel.svelte';
  import { trainAgainLink } from './train-link.ts';
  import VersionsTable from './VersionsTable.svelte';
  import WatchBadges from './WatchBadges.svelte';

  let { id }: { id: string } = $props();

  const TABS = [
    { id: 'scores', label: 'Scores' },
    { id: 'versions', label: 'Versions' },
    { id: 'backtests', label: 'Backtests' },
    { id: 'upkeep', label: 'Health and upkeep' },
    ...(session.can('operate') ? [{ id: 'quality', label: 'Data quality' }] : []),
  ];

  const model = resource((signal) => getModel(id, signal));
  const assetId = $derived(model.value?.assetId);
  const about =
    (...types: string[]) =>
    (event: { type: string; assetId: string | null }) =>
      event.assetId === assetId && types.includes(event.type);

  const watches = resource((signal) => listWatches(id, signal), {
    refreshOn: about('deployment', 'incident'),
    refreshMs: (list) => (list?.some(isCatchingUp) ? 1500 : 10_000),
  });
  const faults = resource((signal) => (assetId ? listFaults(assetId, signal) : undefined), {
    refreshOn: about('incident'),
  });
  const versions = paged(
    (cursor, signal) =>
      unwrap(api.GET('/api/v1/versions', { params: { query: { modelId: id, cursor, limit: 20 } }, signal })),
    {
      refreshOn: about('version', 'deployment'),
    },
  );

  let isOverhauled = $state(false);

  const tab = $derived(router.get('tab') ?? 'scores');
  const newest = $derived(versions.value?.[0]);
  const liveId = $derived(watches.value?.find(({ role }) => role === 'live')?.versionId);
  const summary = $derived(
    model.value &&
      (model.value.description ||
        `${plural(model.value.tags.length, 'tag')}, a row every ${formatDuration(model.value.intervalMs)}.`),
  );
  useZoneOf(() => assetId);
</script>

<Page title={model.value?.name ?? 'Model'} description={summary} crumbs={modelCrumbs(model.value)}>
  {#snippet badges()}{#if model.value && watches.value}<WatchBadges
        watches={watches.value}
        fault={faults.value?.get(id)}
      />{/if}{/snippet}
  {#snippet actions()}
    {#if model.value && session.can('operate')}
      {#if liveId}<RollBack modelId={id} {liveId} onchange={watches.reload} />{/if}
      {#if liveId}<Button onclick={() => (isOverhauled = true)}>Overhauled</Button>{/if}
      <Button href="/models/{id}/edit">Edit</Button>
      {#if newest}<Button href={trainAgainLink(newest)}>Train again</Button>{/if}
    {/if}
  {/snippet}
  <Loaded resource={model}>
    {#snippet children(value)}
      <BlindSpells modelId={id} />
      <MuteNotices modelId={id} />
      <Tabs label="Model" tabs={TABS} />
      {#if tab === 'versions'}
        <VersionsTable {versions} />
        <VersionTools model={value} />
      {:else if tab === 'upkeep'}
        <UpkeepPanel modelId={id} />
      {:else if tab === 'quality'}
        <ModelQuality model={value} />
      {:else if tab === 'backtests'}
        <BacktestsPanel model={value} {newest} />
      {:else if versions.value?.length === 0}
        <Card>
          <Empty title="Not trained yet" icon={Boxes}>
            Show the model some healthy time, and it learns what to expect of each tag.
            {#snippet actions()}
              {#if session.can('operate')}<Button variant="primary" href="/models/{id}/train">
                  Mark healthy time
                </Button>{/if}
            {/snippet}
          </Empty>
        </Card>
      {:else}
        <ErrorNotice error={versions.error} retry={versions.reload} />
        <Loaded resource={watches}>
          {#snippet children(list)}
            {#if versions.value}<ScoresPanel watches={list} versions={versions.value} />{/if}
          {/snippet}
        </Loaded>
      {/if}
    {/snippet}
  </Loaded>
</Page>

{#if isOverhauled}<OverhaulDialog modelId={id} onclose={() => (isOverhauled = false)} />{/if}

<script lang="ts">
  import {
    api,
    formatClock,
    href,
    matching,
    plant,
    plural,
    resource,
    router,
    unwrap,
    useZoneOf,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetFilter } from '../../parts/index.ts';
  import { Button, Loaded, Notice, Page, SearchBox } from '../../ui/index.ts';
  import FirstSteps from './FirstSteps.svelte';
  import MachineTable from './MachineTable.svelte';
  import StateCounts from './StateCounts.svelte';
  import UnitTiles from './UnitTiles.svelte';

  const assetId = $derived(router.get('asset'));
  const fleet = resource(
    async (signal) => {
      const { machines } = await unwrap(api.GET('/api/v1/fleet', { params: { query: { assetId } }, signal }));
      if (machines.some((machine) => !plant.get(machine.assetId))) await plant.reload();
      return { machines, at: Date.now() };
    },
    // A feed that falls silent sends no event, so time alone must refresh the page too.
    { refreshMs: 10_000, refreshOn: ['incident', 'deployment', 'version', 'blind-spell', 'mute'] },
  );
  useZoneOf(() => assetId);

  const wanted = (machines: Schemas['Machine'][]): Schemas['Machine'][] =>
    matching(machines, router.get('q'), ({ assetId: id }) => [
      plant.pathOf(id),
      plant.get(id)?.equipmentType,
    ]).filter(({ state }) => state === (router.get('state') ?? state));
</script>

<Page title={plant.pathOf(assetId) || 'Overview'} crumbs={assetId ? [{ label: 'Overview', href: '/' }] : []}>
  {#snippet actions()}
    {#if fleet.value?.machines.length}<small class="muted">
        Updated {formatClock(fleet.value.at, { seconds: true })}
      </small>{/if}
  {/snippet}
  <Loaded resource={fleet}>
    {#snippet children({ machines })}
      {@const drafts = machines.flatMap((machine) => machine.drafts)}
      {#if drafts.length > 0}
        <Notice title="{plural(drafts.length, 'model')} on the way to live">
          {#snippet actions()}<Button small href={href('/readiness', { asset: assetId })}>
              Check their readiness
            </Button>{/snippet}
        </Notice>
      {/if}
      {#if !assetId && drafts.length <= 1 && machines.every(({ models }) => models.length === 0)}<FirstSteps
          onchange={fleet.reload}
        />{/if}
      {#if assetId || machines.length > 0}
        <StateCounts {machines} />
        <UnitTiles {machines} />
        <div class="row"><SearchBox label="Find a machine" /><AssetFilter /></div>
        <MachineTable machines={wanted(machines)} />
      {/if}
    {/snippet}
  </Loaded>
</Page>

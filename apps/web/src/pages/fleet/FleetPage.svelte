<script lang="ts">
  import {
    api,
    formatClock,
    plant,
    resource,
    router,
    unwrap,
    useZoneOf,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetFilter } from '../../parts/index.ts';
  import { Loaded, Page, SearchBox } from '../../ui/index.ts';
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
    { refreshMs: 10_000, refreshOn: ['incident', 'deployment', 'blind-spell', 'mute'] },
  );
  useZoneOf(() => assetId);

  function isWanted({ assetId: id, state }: Schemas['Machine']): boolean {
    const text = (router.get('q') ?? '').trim().toLowerCase();
    return state === (router.get('state') ?? state) && plant.pathOf(id).toLowerCase().includes(text);
  }
</script>

<Page title={plant.pathOf(assetId) || 'Overview'} crumbs={assetId ? [{ label: 'Overview', href: '/' }] : []}>
  {#snippet actions()}
    {#if fleet.value?.machines.length}<small class="muted">
        Updated {formatClock(fleet.value.at, { seconds: true })}
      </small>{/if}
  {/snippet}
  <Loaded resource={fleet}>
    {#snippet children({ machines })}
      {#if !assetId && machines.every(({ models }) => models.length === 0)}<FirstSteps
          onchange={fleet.reload}
        />{/if}
      {#if assetId || machines.length > 0}
        <StateCounts {machines} />
        <UnitTiles {machines} />
        <div class="row"><SearchBox label="Find a machine" /><AssetFilter /></div>
        <MachineTable machines={machines.filter(isWanted)} />
      {/if}
    {/snippet}
  </Loaded>
</Page>

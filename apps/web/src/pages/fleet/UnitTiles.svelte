<script lang="ts">
  import { plant, plural, router, type Schemas } from '../../lib/index.ts';
  import { Button, lookOf, StatusBadge } from '../../ui/index.ts';
  import { countStates } from './states.ts';

  let { machines }: { machines: Schemas['Machine'][] } = $props();

  const FIRST_UNITS = 8;

  // The machines come worst first, so their units do too.
  const units = $derived(
    [
      ...Map.groupBy(
        machines,
        ({ assetId }) => plant.get(assetId)?.ancestors.find(({ kind }) => kind === 'unit')?.id,
      ),
    ].filter(([id]) => id),
  );
  const all = $derived(router.get('units') === 'all');
</script>

{#if units.length > 1}
  <ul class="plain-list" aria-label="Units">
    {#each all ? units : units.slice(0, FIRST_UNITS) as [id, own] (id)}
      {@const counts = countStates(own).filter(({ count }) => count > 0)}
      <li>
        <div class="row spread">
          <a class="name" href={router.link({ asset: id })}>{plant.pathOf(id)}</a>
          <StatusBadge status={counts[0].state} />
        </div>
        <small class="muted">
          {plural(own.length, 'machine')}: {counts
            .map(({ state, count }) => `${count} ${lookOf(state).label.toLowerCase()}`)
            .join(', ')}
        </small>
      </li>
    {/each}
  </ul>
  {#if !all && units.length > FIRST_UNITS}
    <div><Button small href={router.link({ units: 'all' })}>Show all {units.length} units</Button></div>
  {/if}
{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(250px, 1fr));
    gap: 8px;
  }

  li {
    padding: 10px 14px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
</style>

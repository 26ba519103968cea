<!-- What an import would do to history that is stored already. -->
<script lang="ts">
  import { plant, plural, type Schemas } from '../../lib/index.ts';

  let { plan }: { plan: Schemas['ImportPlan'] } = $props();

  const MOST_NAMED = 4;

  function some(names: string[]): string {
    const distinct = [...new Set(names)];
    const rest = distinct.length - MOST_NAMED;
    return distinct.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  }

  const owners = $derived(
    plan.destinations.filter(({ isForeign }) => isForeign).map(({ assetId }) => plant.pathOf(assetId)),
  );
  const replacedIn = $derived(plan.destinations.filter(({ replaced }) => replaced).map(({ tag }) => tag));
</script>

{#if plan.replaced}
  <p class="prose">
    It replaces <strong>{plural(plan.replaced, 'stored value')}</strong> with others, in {some(replacedIn)}.
  </p>
{/if}
{#if plan.foreign}
  <p class="prose">
    It writes <strong>{plural(plan.foreign, 'sample')}</strong> to the tags of {some(owners)}.
  </p>
{/if}

<!-- The machines of a preview, those with a problem first. -->
<script lang="ts">
  import { formatNumber, matching, plant, plural, router, type Schemas } from '../../lib/index.ts';
  import { Button, SearchBox } from '../../ui/index.ts';
  import MappingTable from './MappingTable.svelte';
  import type { Mapping } from './template-requests.ts';

  interface Props {
    template: Schemas['Template'];
    mappings: Mapping[];
    onchoose: (assetId: string, key: string, tag: string | null) => void;
  }

  let { template, mappings, onchoose }: Props = $props();

  const FIRST_SHOWN = 5;
  const MORE_SHOWN = 50;

  let count = $state(FIRST_SHOWN);
  const troubled = $derived(mappings.filter(({ problems }) => problems.length > 0).length);
  const rank = ({ problems, otherTags }: Mapping): number =>
    problems.length > 0 ? 0 : otherTags.length > 0 ? 1 : 2;
  const found = $derived(
    matching(mappings, router.get('q'), ({ assetId, problems }) => [plant.pathOf(assetId), ...problems]).sort(
      (a, b) => rank(a) - rank(b),
    ),
  );
</script>

{#if mappings.length === 0}
  <p class="muted">Choose a machine to see which of its tags match.</p>
{:else}
  <div class="row spread">
    <p>
      <strong>
        {formatNumber(mappings.length - troubled)} of {plural(mappings.length, 'machine')} ready.
      </strong>
      <span class="muted">Type over a tag to choose another, or empty it to leave it out.</span>
    </p>
    {#if mappings.length > FIRST_SHOWN || router.get('q')}<SearchBox label="Find a machine" />{/if}
  </div>
  <div class="stack tight">
    {#each found.slice(0, count) as mapping (mapping.assetId)}
      <MappingTable
        {template}
        {mapping}
        startsOpen={mappings.length <= FIRST_SHOWN && mapping.problems.length > 0}
        onchoose={(key, tag) => onchoose(mapping.assetId, key, tag)}
      />
    {/each}
  </div>
  {#if found.length > count}
    <div>
      <Button small onclick={() => (count += MORE_SHOWN)}>
        Show more of the {formatNumber(found.length)}
      </Button>
    </div>
  {/if}
{/if}

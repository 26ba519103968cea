<!-- Why a tag cannot be stored, and which names and units are changed on the way. -->
<script lang="ts">
  import { type Schemas } from '../../lib/index.ts';
  import { Button, Notice } from '../../ui/index.ts';

  let { plan }: { plan: Schemas['ImportPlan'] } = $props();

  let shown = $state(5);
  const errors = $derived(plan.destinations.flatMap(({ error }) => error ?? []));
  const notices = $derived(plan.destinations.flatMap(({ notices }) => notices));
</script>

{#snippet some(sentences: string[])}
  {#each sentences.slice(0, shown) as sentence, index (index)}<p class="prose">{sentence}</p>{/each}
  {#if sentences.length > shown}
    <div><Button small onclick={() => (shown += 200)}>Show more of {sentences.length}</Button></div>
  {/if}
{/snippet}

{#if errors.length > 0}<Notice tone="alarm" title="Not all tags can be stored">
    {@render some(errors)}
  </Notice>{/if}
{#if notices.length > 0}<Notice title="Names and units">{@render some(notices)}</Notice>{/if}

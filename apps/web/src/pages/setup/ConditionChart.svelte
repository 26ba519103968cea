<!-- The tags of a running condition over their whole history, with the thresholds that it sets. -->
<script lang="ts">
  import { timeView } from '../../charts/index.ts';
  import { resource } from '../../lib/index.ts';
  import { rangeOf, TagChart, tagsNamed } from '../../parts/index.ts';
  import { thresholdsIn } from './conditions.ts';
  import ZoomReset from './ZoomReset.svelte';

  let { condition }: { condition: string } = $props();

  const MOST_CHARTS = 3;

  const thresholds = $derived(thresholdsIn(condition));
  // As text, so that a new threshold loads nothing.
  const names = $derived(JSON.stringify([...thresholds.keys()].slice(0, MOST_CHARTS)));
  const tags = resource((signal) => tagsNamed(JSON.parse(names) as string[], undefined, signal));
  const view = timeView(() => rangeOf(tags.value));
</script>

{#each tags.value ?? [] as { name } (name)}
  {@const levels = thresholds.get(name)?.map((value) => ({ label: 'Threshold', value }))}
  <TagChart tags={[name]} {levels} {view} height={140}>
    {#snippet extras()}<ZoomReset {view} />{/snippet}
  </TagChart>
{/each}

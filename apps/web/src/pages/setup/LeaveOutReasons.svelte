<!-- The tags to leave out, one at a time on a chart, since there may be dozens. -->
<script lang="ts">
  import type { TimeView } from '../../charts/index.ts';
  import { TagChart, tagLabel, tagLabels } from '../../parts/index.ts';
  import { SelectField } from '../../ui/index.ts';
  import type { Proposals } from './proposals.ts';
  import ZoomReset from './ZoomReset.svelte';

  let { tags, view }: { tags: Proposals['leaveOut']['tags']; view: TimeView } = $props();

  const CAUSES: Record<(typeof tags)[number]['cause'], string> = {
    sparse: 'Mostly empty',
    ended: 'Ended',
    constant: 'Constant',
    counter: 'Counts up',
    copy: 'A copy',
  };

  let chosen = $state<string>();
  const shown = $derived(tags.find(({ tag }) => tag === chosen) ?? tags[0]);
</script>

<dl class="facts">
  {#each Map.groupBy(tags, ({ cause }) => cause) as [cause, own] (cause)}
    <dt>{CAUSES[cause]}</dt>
    <dd class="prose">{tagLabels(own.map(({ tag }) => tag))}</dd>
  {/each}
</dl>
{#if tags.length > 1}
  <div class="fields">
    <SelectField
      label="See why"
      options={tags.map(({ tag }) => ({ value: tag, label: tagLabel(tag) }))}
      bind:value={() => shown.tag, (tag) => (chosen = tag)}
    />
  </div>
{/if}
<p class="prose">{shown.reason}</p>
<TagChart tags={[shown.tag]} {view} height={110}>
  {#snippet extras()}<ZoomReset {view} />{/snippet}
</TagChart>

<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import X from '@lucide/svelte/icons/x';
  import { RangeBar, timeView } from '../../charts/index.ts';
  import { resource, router, useZoneOf, type Schemas } from '../../lib/index.ts';
  import { ExportButton, rangeOf, TagChart, tagsNamed } from '../../parts/index.ts';
  import { Button, Card, Checkbox, Empty, Loaded, Notice, Page } from '../../ui/index.ts';
  import TagFinder from './TagFinder.svelte';

  const MOST_TAGS = 20;
  const HOME_MS = 7 * 86_400_000;

  const names = $derived([...new Set(router.getAll('tag'))].slice(0, MOST_TAGS));
  const tags = resource((signal) => tagsNamed(names, undefined, signal), { refreshMs: 15_000 });
  const unknown = $derived(
    tags.loading ? [] : names.filter((name) => tags.value?.every((tag) => tag.name !== name)),
  );
  const overlay = $derived(router.get('overlay') === 'true');

  const view = timeView(() => {
    const { from, to } = rangeOf(tags.value);
    return { from: Math.max(from, to - HOME_MS), to };
  });
  useZoneOf(() => tags.value?.[0]?.assetId);

  /** One chart a tag, or one a unit: an axis never has two. */
  const chartsOf = (list: Schemas['Tag'][]): [string, Schemas['Tag'][]][] => [
    ...Map.groupBy(list, ({ name, unit }) => (overlay && unit ? `unit ${unit}` : `tag ${name}`)),
  ];

  const choose = (tag: string[]): void => router.set({ tag }, { push: true });
</script>

<Page title="Trends" description="Any tags on one time axis. Drag across a chart to zoom.">
  {#snippet actions()}
    {#if tags.value?.length}<ExportButton
        what="samples"
        query={{ tag: tags.value.map(({ name }) => name), ...view.query }}
      />{/if}
  {/snippet}
  <div class="explorer">
    <div class="no-print">
      <TagFinder chosen={names} full={names.length >= MOST_TAGS} onchange={choose} />
    </div>
    <Card>
      {#if unknown.length > 0}<Notice tone="warning">There is no tag named {unknown.join(', ')}.</Notice>{/if}
      <Loaded resource={tags}>
        {#snippet children(list)}
          {#if list.length === 0}
            <Empty title="Choose tags to draw" icon={ChartLine}>
              The link to this page keeps the tags and the range, for a colleague to open.
            </Empty>
          {:else}
            <RangeBar {view} presets />
            {#each chartsOf(list) as [key, group] (key)}
              {@const drawn = group.map(({ name }) => name)}
              <TagChart
                tags={drawn}
                title={drawn.length > 1 ? group[0].unit : undefined}
                {view}
                height={list.length < 3 || drawn.length > 1 ? 260 : 160}
              >
                {#snippet extras()}
                  <Button
                    small
                    variant="quiet"
                    icon={X}
                    label="Remove {drawn.join(', ')}"
                    onclick={() => choose(names.filter((name) => !drawn.includes(name)))}
                  />
                {/snippet}
              </TagChart>
            {/each}
            <div class="no-print">
              <Checkbox
                label="Draw tags of one unit together"
                bind:checked={() => overlay, (on) => router.set({ overlay: on })}
              />
            </div>
          {/if}
        {/snippet}
      </Loaded>
    </Card>
  </div>
</Page>

<style>
  .explorer {
    display: grid;
    grid-template-columns: 290px minmax(0, 1fr);
    align-items: start;
    gap: 16px;
  }

  @media (max-width: 900px), print {
    .explorer {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>

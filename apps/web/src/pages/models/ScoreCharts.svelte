<!-- The score against its alarm threshold, then each tag against its expected value, those that moved most first. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { RangeBar, TimeChart, timeView } from '../../charts/index.ts';
  import { api, resource, router, unwrap, type Schemas, type TimeRange } from '../../lib/index.ts';
  import { ExportButton, ScoreChart, tagLines, tagShades, tagsNamed } from '../../parts/index.ts';
  import { Badge, Button, Card, Loaded, SearchBox } from '../../ui/index.ts';

  let { version, home }: { version: Schemas['Version']; home: TimeRange } = $props();

  const TAGS_A_STEP = 6;
  const MOST_TAGS = 60;
  const RANKING_BUCKETS = 24;

  const view = timeView(() => home);
  const load = (
    query: { from: string; to: string; buckets?: number; tags?: string[] },
    signal: AbortSignal,
  ): Promise<Schemas['ScoreChart']> =>
    unwrap(
      api.GET('/api/v1/scores/chart', { params: { query: { versionId: version.id, ...query } }, signal }),
    );

  // Ranked anew when the range has really changed, so that charts do not swap places with each live row.
  const coarse = $derived.by(() => {
    const { from, to } = view.range;
    const step = 2 ** Math.floor(Math.log2((to - from) / RANKING_BUCKETS));
    return [from, to].map((time) => Math.floor(time / step)).join();
  });
  const weights = resource(async (signal) => {
    void coarse;
    const { tags } = await load({ ...untrack(() => view.query), buckets: RANKING_BUCKETS }, signal);
    return new Map(
      tags.map(({ tag, contribution }) => [
        tag,
        Math.max(0, ...contribution.map((part) => Math.abs(part ?? 0))),
      ]),
    );
  });

  const details = resource((signal) =>
    tagsNamed(
      untrack(() => version.recipe.tags),
      untrack(() => version.assetId),
      signal,
    ),
  );
  const roles = $derived(new Map(version.report.tags.map(({ tag, role }) => [tag, role])));
  const matches = $derived(
    version.source.tags
      .map(({ name }) => name)
      .filter((name) => name.toLowerCase().includes((router.get('q') ?? '').toLowerCase()))
      .sort((a, b) => (weights.value?.get(b) ?? 0) - (weights.value?.get(a) ?? 0)),
  );
  const count = $derived(Math.min(MOST_TAGS, Number(router.get('tags')) || TAGS_A_STEP));
  const ranked = $derived(weights.value !== undefined || weights.error !== undefined);
  const chart = resource((signal) =>
    ranked ? load({ ...view.query, tags: ['', ...matches.slice(0, count)] }, signal) : undefined,
  );

  /** A stopped machine reads far from a running one, and would squash the scale. */
  function whileRunning(
    { status }: Schemas['ScoreChart'],
    tag: Schemas['ScoreChart']['tags'][number],
  ): typeof tag {
    // The buckets at each end of a stop hold part of it.
    const isIdle = (row: number): boolean => status[row] === 'stopped' || status[row] === 'settling';
    const keep = (values: (number | null)[]): (number | null)[] =>
      values.map((value, row) => ([row - 1, row, row + 1].some(isIdle) ? null : value));
    return { ...tag, mean: keep(tag.mean), min: keep(tag.min), max: keep(tag.max) };
  }
</script>

<Card>
  <RangeBar {view} presets />
  <Loaded resource={chart}>
    {#snippet children(value)}<ScoreChart chart={value} {view} />{/snippet}
  </Loaded>
  <div class="no-print">
    <ExportButton small what="scores" query={{ versionId: version.id, ...view.query }} />
  </div>
</Card>
{#if chart.value}
  {@const value = chart.value}
  <Card
    title="Tags against their expected values"
    description="Those that moved most in this range come first. The band is where a healthy tag lies. Stops are left blank."
  >
    {#snippet actions()}<SearchBox label="Find a tag" />{/snippet}
    {#each value.tags as tag (tag.tag)}
      {@const role = roles.get(tag.tag)}
      {@const description = details.value?.find(({ name }) => name === tag.tag)?.description}
      <TimeChart
        title={description || tag.tag}
        note={description && tag.tag}
        unit={tag.unit}
        {view}
        height={140}
        lines={tagLines(value, whileRunning(value, tag)).slice(0, role === 'watched' ? 2 : 1)}
        shades={tagShades(value, tag)}
      >
        {#snippet extras()}{#if role && role !== 'watched'}<Badge>{role}</Badge>{/if}{/snippet}
      </TimeChart>
    {:else}
      <p class="muted">No tag matches.</p>
    {/each}
    {#if matches.length > count && count < MOST_TAGS}
      <div>
        <Button small onclick={() => router.set({ tags: count + 2 * TAGS_A_STEP })}>
          Show more of the {matches.length} tags
        </Button>
      </div>
    {/if}
  </Card>
{/if}

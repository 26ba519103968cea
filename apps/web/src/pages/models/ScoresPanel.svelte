<!-- Chooses the version whose scores are shown, and says what stands in the way of scoring. -->
<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import { api, formatTime, resource, router, toIso, toMs, unwrap, type Schemas } from '../../lib/index.ts';
  import { TAG_LOOKS, tagLabel } from '../../parts/index.ts';
  import { Button, Card, Empty, Loaded, Notice, SelectField } from '../../ui/index.ts';
  import HarmlessChanges from './HarmlessChanges.svelte';
  import ModelIncidents from './ModelIncidents.svelte';
  import { getVersion } from './queries.ts';
  import ScoreCharts from './ScoreCharts.svelte';

  let { watches, versions }: { watches: Schemas['Watch'][]; versions: Schemas['Version'][] } = $props();

  const HOME_MS = 3 * 86_400_000;
  const HOME_ROWS = 20_000;

  const versionId = $derived(
    router.get('version') ??
      (watches.find(({ role }) => role === 'live') ?? watches[0])?.versionId ??
      versions[0].id,
  );
  const watch = $derived(watches.find((one) => one.versionId === versionId));
  const version = resource((signal) => getVersion(versionId, signal));

  const watched = $derived(watch !== undefined);
  const homeMs = $derived(Math.min(HOME_MS, HOME_ROWS * (version.value ?? versions[0]).recipe.intervalMs));
  const newestAt = $derived(watch?.latest?.time);

  /** The last days that have scores. A version that is no longer watched shows all that it scored. */
  const homeRange = resource(async (signal) => {
    if (watched) {
      if (!newestAt) return null;
      const to = toMs(newestAt);
      const query = { versionId, from: toIso(to - homeMs), limit: 1 };
      const { items } = await unwrap(api.GET('/api/v1/scores', { params: { query }, signal }));
      return { from: toMs(items[0]?.time ?? to), to };
    }
    const query = { versionId, buckets: 500, tags: [''] };
    const { times, bucketMs } = await unwrap(api.GET('/api/v1/scores/chart', { params: { query }, signal }));
    return times.length > 0 ? { from: times[0], to: times[times.length - 1] + bucketMs } : null;
  });

  const options = $derived(
    [
      ...versions,
      ...(version.value && !versions.some(({ id }) => id === version.value?.id) ? [version.value] : []),
    ].map(({ id, number, state }) => ({
      value: id,
      label: `Version ${number} (${state.replace('-', ' ')})`,
    })),
  );
</script>

{#if watch?.error}<Notice tone="alarm" title="Scoring has stopped">
    <p class="prose">{watch.error}</p>
  </Notice>{/if}
{#if watch?.latest?.tagIssues.length}
  <Notice tone="warning" title="Tags that need a look">
    <p>
      {watch.latest.tagIssues
        .map(({ tag, status }) => `${tagLabel(tag)}: ${TAG_LOOKS[status]?.label.toLowerCase()}`)
        .join('; ')}.
    </p>
    {#if watch.latest.status === 'degraded'}<p>Scoring goes on with the other tags.</p>{/if}
  </Notice>
{/if}
<ModelIncidents modelId={versions[0].modelId} />
<HarmlessChanges modelId={versions[0].modelId} />
<div class="row">
  <SelectField
    label="Version"
    hideLabel
    {options}
    value={versionId}
    onchange={(id) => router.set({ version: id })}
  />
  <a href="/versions/{versionId}">Training report</a>
</div>
<Loaded resource={version}>
  {#snippet children(shown)}
    <Loaded resource={homeRange}>
      {#snippet children(home)}
        {#if home}
          {#key shown.id}<ScoreCharts version={shown} {home} />{/key}
        {:else if watch}
          <Card>
            <Empty title="Waiting for data" icon={ChartLine}>
              Samples from {formatTime(watch.watermark)} on are scored as they arrive.
            </Empty>
          </Card>
        {:else}
          <Card>
            <Empty title="Version {shown.number} has scored nothing" icon={ChartLine}>
              A version scores data once it is live or in shadow.
              {#snippet actions()}<Button variant="primary" href="/versions/{shown.id}">
                  Check it and go live
                </Button>{/snippet}
            </Empty>
          </Card>
        {/if}
      {/snippet}
    </Loaded>
  {/snippet}
</Loaded>

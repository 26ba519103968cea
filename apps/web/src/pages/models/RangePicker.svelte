<!-- A model's tags over time, on which the user marks ranges of a few kinds. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { RangeBar, RangeDialog, timeView, type Shade } from '../../charts/index.ts';
  import {
    api,
    formatDuration,
    formatRange,
    resource,
    router,
    unwrap,
    type Schemas,
    type TimeRange,
  } from '../../lib/index.ts';
  import { rangeOf, TagChart, tagsNamed } from '../../parts/index.ts';
  import {
    Badge,
    Button,
    Card,
    CheckList,
    ErrorNotice,
    Fold,
    Loaded,
    Loading,
    Segments,
  } from '../../ui/index.ts';
  import HealthyReasons from '../setup/HealthyReasons.svelte';
  import Proposal from '../setup/Proposal.svelte';
  import { getProposals, healthyRanges, healthyShades, sameRanges } from '../setup/proposals.ts';
  import { HEALTHY, mark, marked, type RangeKind } from './linked-ranges.ts';
  import { fromApi } from './ranges.ts';

  let { model, kinds }: { model: Schemas['Model']; kinds: RangeKind[] } = $props();

  /** Where the history is too short to tell which tags matter. */
  const FIRST_CHARTS = 3;

  const tags = resource((signal) => tagsNamed(model.tags, model.assetId, signal));
  const incidents = resource((signal) =>
    unwrap(
      api.GET('/api/v1/incidents', { params: { query: { assetId: model.assetId, limit: 200 } }, signal }),
    ),
  );
  const proposals = resource((signal) => {
    const { assetId, tags, intervalMs, settings } = model;
    return getProposals({ assetId, tags, intervalMs, settings }, signal);
  });
  const healthy = $derived(proposals.value?.healthy);
  const view = timeView(() => rangeOf(tags.value));

  let mode = $state(0);
  let typing = $state(false);
  const kind: RangeKind | undefined = $derived(kinds[mode]);

  const chosen = $derived(router.getAll('tag').filter((tag) => model.tags.includes(tag)));
  const keyTags = $derived(healthy?.keyTags.length ? healthy.keyTags : model.tags.slice(0, FIRST_CHARTS));
  const shown = $derived(chosen.length > 0 ? [...new Set(chosen)] : keyTags);

  const marks = $derived(kinds.flatMap((of) => marked(of).map((range, index) => ({ of, range, index }))));
  const shades: Shade[] = $derived([
    ...(incidents.value?.items ?? []).map(({ startedAt, lastAlarmAt }): Shade => ({
      ...fromApi({ from: startedAt, to: lastAlarmAt }),
      label: 'Incident',
      tone: 'warning',
    })),
    ...(healthy ? healthyShades(healthy, marked(HEALTHY).length === 0) : []),
    ...marks.map(({ of, range }) => ({ ...of, ...range })),
  ]);

  function add(range: TimeRange): void {
    const to = kind ?? kinds[0];
    // Whole seconds keep the link short.
    const rounded = { from: Math.floor(range.from / 1000) * 1000, to: Math.ceil(range.to / 1000) * 1000 };
    mark(to, to.single ? [rounded] : [...marked(to), rounded]);
  }
</script>

<Card>
  <ErrorNotice error={proposals.error} retry={proposals.reload} />
  {#if healthy}
    {@const proposed = healthyRanges(healthy)}
    <Proposal
      title="Proposed healthy time"
      level={2}
      reason={healthy.reason}
      accepted={sameRanges(proposed, marked(HEALTHY))}
      onaccept={proposed.length > 0 ? () => mark(HEALTHY, proposed) : undefined}
    >
      <HealthyReasons {healthy} />
    </Proposal>
    <hr />
  {/if}
  <div class="row spread">
    <Segments
      label="Dragging marks"
      options={[...kinds.map(({ label }) => label), 'Zoom'].map((label, value) => ({ label, value }))}
      bind:value={mode}
    />
    <div class="row">
      <Button small disabled={!kind || !tags.value} onclick={() => add(view.range)}>
        Mark all that is shown
      </Button>
      <Button small disabled={!kind} onclick={() => (typing = true)}>Mark by typing</Button>
    </div>
  </div>
  <Loaded resource={tags}>
    <RangeBar {view} />
    {#if proposals.loading && chosen.length === 0}
      <Loading />
    {:else}
      {#each shown as tag, index (tag)}
        <TagChart tags={[tag]} {view} {shades} hideShadeKey={index > 0} height={125} onpick={kind && add} />
      {/each}
    {/if}
  </Loaded>
  <Fold title="Tags shown" hint="{shown.length} of {model.tags.length}. All of them are learned.">
    <CheckList
      label="Tags to draw"
      options={model.tags.map((tag) => ({ value: tag, label: tag }))}
      bind:value={() => shown, (tag) => router.set({ tag })}
    />
  </Fold>
  <hr />
  {#if marks.length > 0}
    <ul class="plain-list" aria-label="Marked ranges">
      {#each marks as { of, range, index } (`${of.key} ${range.from}`)}
        {@const text = formatRange(range.from, range.to)}
        <li class="row">
          <Badge tone={of.tone}>{of.label}</Badge>
          {text}
          <span class="muted">{formatDuration(range.to - range.from)}</span>
          <Button
            small
            variant="quiet"
            icon={X}
            label="Remove {text}"
            onclick={() => mark(of, marked(of).toSpliced(index, 1))}
          />
        </li>
      {/each}
    </ul>
  {:else}
    <p class="muted">
      Nothing is marked yet. Drag across a chart, or focus one and select with <kbd>Shift</kbd> and the arrow
      keys, then <kbd>Enter</kbd>.
    </p>
  {/if}
</Card>

{#if typing && kind}
  <RangeDialog
    title="Mark a range: {kind.label.toLowerCase()}"
    submitLabel="Mark"
    range={view.range}
    onpick={add}
    onclose={() => (typing = false)}
  />
{/if}

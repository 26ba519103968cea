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
  import { Badge, Button, Card, CheckList, Fold, Loaded, Segments } from '../../ui/index.ts';
  import { mark, marked, type RangeKind } from './linked-ranges.ts';
  import { fromApi } from './ranges.ts';

  let { model, kinds }: { model: Schemas['Model']; kinds: RangeKind[] } = $props();

  const FIRST_CHARTS = 3;

  const tags = resource((signal) => tagsNamed(model.tags, model.assetId, signal));
  const incidents = resource((signal) =>
    unwrap(
      api.GET('/api/v1/incidents', { params: { query: { assetId: model.assetId, limit: 200 } }, signal }),
    ),
  );
  const view = timeView(() => rangeOf(tags.value));

  let mode = $state(0);
  let typing = $state(false);
  const kind: RangeKind | undefined = $derived(kinds[mode]);

  // Context tags come first: they show at a glance how the machine was run.
  const context = $derived(
    Array.isArray(model.settings.contextTags) ? model.settings.contextTags.slice(0, 1).map(String) : [],
  );
  const chosen = $derived(router.getAll('tag').filter((tag) => model.tags.includes(tag)));
  const shown = $derived(
    [...new Set(chosen.length > 0 ? chosen : [...context, ...model.tags])].slice(
      0,
      chosen.length || FIRST_CHARTS,
    ),
  );

  const marks = $derived(kinds.flatMap((of) => marked(of).map((range, index) => ({ of, range, index }))));
  const shades: Shade[] = $derived([
    ...(incidents.value?.items ?? []).map(({ startedAt, lastAlarmAt }): Shade => ({
      ...fromApi({ from: startedAt, to: lastAlarmAt }),
      label: 'Incident',
      tone: 'warning',
    })),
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
    {#each shown as tag, index (tag)}
      <TagChart tags={[tag]} {view} {shades} hideShadeKey={index > 0} height={125} onpick={kind && add} />
    {/each}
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

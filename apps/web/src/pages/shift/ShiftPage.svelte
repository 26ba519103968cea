<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Printer from '@lucide/svelte/icons/printer';
  import type { Snippet } from 'svelte';
  import {
    api,
    clock,
    formatRange,
    formatTime,
    plant,
    resource,
    router,
    session,
    toast,
    toIso,
    toMs,
    unwrap,
    useZoneOf,
  } from '../../lib/index.ts';
  import { AssetFilter, tagLabels, TagName } from '../../parts/index.ts';
  import { Button, Card, Empty, Loaded, Page, Table, TimeField } from '../../ui/index.ts';
  import { untilText } from '../mutes/mutes.ts';
  import ShiftIncidents from './ShiftIncidents.svelte';

  const HOUR_MS = 3_600_000;
  const PRESETS = [8, 12, 24, 72];
  const SECTIONS = [
    ['opened', 'Opened'],
    ['worsened', 'Got worse'],
    ['interrupted', 'Stopped or lost from sight while in alarm'],
    ['ended', 'Alarm ended'],
    ['changes', 'Harmless changes'],
  ] as const;
  const SHIFT_END = `prodrome.shift-end.${session.user?.name}`;

  const assetId = $derived(router.get('asset'));
  const from = $derived(router.get('from') ?? localStorage.getItem(SHIFT_END) ?? undefined);
  const report = resource(
    (signal) =>
      unwrap(
        api.GET('/api/v1/shift-report', {
          params: { query: { assetId, from, to: router.get('to') } },
          signal,
        }),
      ),
    { refreshMs: 60_000 },
  );
  useZoneOf(() => assetId);

  function showSince(time: number | undefined): void {
    if (time !== undefined) router.set({ from: toIso(time), to: null });
  }

  /** From the end of what was shown, so that nothing falls between two shifts. */
  function endShift(end: string): void {
    router.set({ from: report.value?.from });
    localStorage.setItem(SHIFT_END, end);
    toast(`Next time, this browser shows you what has happened since ${formatTime(end)}.`);
  }
</script>

{#snippet section(title: string, { count, items }: { count: number; items: unknown[] }, table: Snippet)}
  {#if count > 0}
    <Card
      title="{title} ({count})"
      description={count > items.length ? `The first ${items.length} are listed.` : undefined}
      flush
    >
      {@render table()}
    </Card>
  {/if}
{/snippet}

<Page
  title="Since my last shift"
  description={report.value &&
    `${plant.pathOf(assetId) || 'Whole plant'}, ${formatRange(report.value.from, report.value.to)} (${clock.zone})`}
>
  {#snippet actions()}
    {#if session.can('administer')}<Button variant="quiet" href="/notifications">Send it daily</Button>{/if}
    <Button icon={Printer} onclick={() => print()}>Print</Button>
    {#if report.value}
      {@const { to } = report.value}
      <Button variant="primary" onclick={() => endShift(to)}>End my shift</Button>
    {/if}
  {/snippet}
  <div class="row bottom no-print">
    <TimeField
      label="Since"
      bind:value={() => (from || report.value ? toMs(from ?? report.value?.from ?? 0) : undefined), showSince}
    />
    {#each PRESETS as hours (hours)}
      <Button onclick={() => showSince(Date.now() - hours * HOUR_MS)}>{hours} h</Button>
    {/each}
    <AssetFilter />
  </div>
  <Loaded resource={report}>
    {#snippet children(value)}
      {#if value.blind.count === 0 && SECTIONS.every(([key]) => value[key].count === 0)}
        <Card><Empty title="Nothing opened, got worse, ended or went blind" icon={CircleCheck} /></Card>
      {/if}
      {#snippet blind()}
        <Table label="Not watched" columns={['Machine', 'Why', 'When']} items={value.blind.items}>
          {#snippet row({ assetName, modelId, modelName, title, tags, remedy, since, endedAt })}
            <th scope="row">
              <a class="name" href="/models/{modelId}">{assetName}</a>
              <small class="muted below">{modelName}</small>
            </th>
            <td class="prose">
              {[title, tagLabels(tags)].filter(Boolean).join(': ')}{#if !endedAt}<small class="muted below">
                  {remedy}
                </small>{/if}
            </td>
            <td>{endedAt ? formatRange(since, endedAt) : `Still, since ${formatTime(since)}`}</td>
          {/snippet}
        </Table>
      {/snippet}
      {@render section('Not watched', value.blind, blind)}
      {#each SECTIONS as [key, label] (key)}
        {#snippet incidents()}<ShiftIncidents {label} items={value[key].items} />{/snippet}
        {@render section(label, value[key], incidents)}
      {/each}
      {#snippet mutes()}
        <Table label="Muted tags" columns={['Tag', 'Why', 'When']} items={value.mutes.items}>
          {#snippet row(mute)}
            <th scope="row"><TagName tag={mute.tag} /></th>
            <td class="prose">{mute.reason}</td>
            <td>From {formatTime(mute.from)}, {untilText(mute)}</td>
          {/snippet}
        </Table>
      {/snippet}
      {@render section('Muted tags', value.mutes, mutes)}
    {/snippet}
  </Loaded>
</Page>

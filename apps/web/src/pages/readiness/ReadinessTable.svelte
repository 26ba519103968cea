<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { SvelteSet } from 'svelte/reactivity';
  import { formatDuration, formatNumber, NO_VALUE, plant, plural, session } from '../../lib/index.ts';
  import { StatusBadge, Table } from '../../ui/index.ts';
  import { TOO_SHORT } from '../versions/calls-to-expect.ts';
  import type { Row } from './bulk-steps.ts';
  import RehearsalCell from './RehearsalCell.svelte';

  let { rows, selected, empty }: { rows: Row[]; selected: SvelteSet<string>; empty: Snippet } = $props();

  const linkOf = ({ modelId, versionId, readiness }: Row): string =>
    versionId && readiness !== 'failed' ? `/versions/${versionId}` : `/models/${modelId}`;
</script>

<Table
  label="Readiness of models"
  columns={[
    { label: 'Machine', sort: ({ assetId }) => plant.pathOf(assetId) },
    { label: 'Readiness', sort: ({ readiness }) => readiness },
    { label: 'Version', sort: ({ state }) => state },
    { label: 'Rest of its history', sort: ({ rehearsal }) => rehearsal?.calls },
    { label: 'Calls a month', number: true, sort: ({ calls }) => calls?.high },
    { label: 'Learned from', number: true, sort: ({ runningMs }) => runningMs },
  ]}
  items={rows}
  key={({ modelId }) => modelId}
  {empty}
>
  {#snippet row(model)}
    {@const { modelId, modelName, assetId, doubts, notes, calls } = model}
    <th scope="row">
      <div class="machine">
        {#if session.can('operate')}
          <input
            type="checkbox"
            aria-label="Select {modelName} of {plant.pathOf(assetId)}"
            bind:checked={
              () => selected.has(modelId), (on) => (on ? selected.add(modelId) : selected.delete(modelId))
            }
          />
        {/if}
        <div>
          <a class="name" href={linkOf(model)}>{plant.pathOf(assetId)}</a>
          <small class="muted below">{modelName}</small>
        </div>
      </div>
    </th>
    <td class="why">
      <StatusBadge status={model.readiness} />
      {#each doubts as doubt (doubt)}<small class="below prose">{doubt}</small>{/each}
      {#if notes.length > 0}
        <details class:beside={doubts.length === 0}>
          <summary class="muted"><small>{plural(notes.length, 'note')}</small></summary>
          {#each notes as note, index (index)}<small class="muted below prose">{note}</small>{/each}
        </details>
      {/if}
    </td>
    <td>
      {#if model.state}
        <StatusBadge status={model.state} />
        {#if model.hasLive}<small class="muted below">Another is live</small>{/if}
      {:else}{NO_VALUE}{/if}
    </td>
    <RehearsalCell rehearsal={model.rehearsal} />
    <td class="number">
      {#if calls}{formatNumber(Math.floor(calls.low))} to {formatNumber(Math.ceil(calls.high))}
      {:else}<span class="muted">{model.runningMs === null ? NO_VALUE : TOO_SHORT}</span>{/if}
    </td>
    <td class="number">{formatDuration(model.runningMs)}</td>
  {/snippet}
</Table>

<style>
  .machine {
    display: flex;
    align-items: center;
    gap: 12px;
    min-width: 130px;
  }

  .why {
    width: 32%;
    min-width: 22ch;
  }

  .beside:not([open]) {
    display: inline-block;
    margin-left: 8px;
  }

  summary {
    min-height: 24px;
    cursor: pointer;
  }
</style>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatPercent, plant, plural, type Paged, type Schemas } from '../../lib/index.ts';
  import { Empty, StatusBadge, Table, Time } from '../../ui/index.ts';
  import ModelCell from '../governance/ModelCell.svelte';

  interface Props {
    updates: Paged<Schemas['MemoryUpdate']>;
    namesModels?: boolean;
    /** Says where updates come from, while there are none. */
    children: Snippet;
  }

  let { updates, namesModels = false, children }: Props = $props();
</script>

<Table
  label="Memory updates"
  columns={[
    ...(namesModels
      ? [{ label: 'Model', sort: ({ assetId }: Schemas['MemoryUpdate']) => plant.pathOf(assetId) }]
      : []),
    'Update',
    'Status',
    { label: 'Coverage', number: true },
    { label: 'Proposed', sort: ({ createdAt }) => createdAt },
  ]}
  items={updates}
  searchIn={namesModels ? ({ assetId, createdBy }) => [plant.pathOf(assetId), createdBy] : undefined}
>
  {#snippet row({ id, modelId, assetId, incidentId, status, summary, createdAt, createdBy, decidedBy })}
    {#if namesModels}<th scope="row"><ModelCell {modelId} {assetId} href="/memory-updates/{id}" /></th>{/if}
    <td>
      <a href="/memory-updates/{id}">
        {summary.adds > 0 ? `Add ${plural(summary.adds, 'row')}, drop ${summary.drops}` : 'Nothing to learn'}
      </a>
      <small class="muted below">{incidentId ? 'From a verdict of new normal' : 'From recent scoring'}</small>
    </td>
    <td>
      <StatusBadge {status} />{#if decidedBy}<small class="muted below">{decidedBy}</small>{/if}
    </td>
    <td class="number">{formatPercent(summary.before.coverage)} → {formatPercent(summary.after.coverage)}</td>
    <td><Time value={createdAt} ago /><small class="muted below">{createdBy}</small></td>
  {/snippet}
  {#snippet empty()}<Empty title="No memory updates">{@render children()}</Empty>{/snippet}
</Table>

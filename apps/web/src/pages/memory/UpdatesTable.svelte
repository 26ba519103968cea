<script lang="ts" module>
  export const UPDATE_COLUMNS = [
    { label: 'Model', sort: 'asset' },
    'Update',
    { label: 'Status', sort: 'status' },
    { label: 'Time outside range', number: true },
    { label: 'Proposed', sort: 'createdAt' },
  ] as const;
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatPercent, router, type Paged, type Schemas } from '../../lib/index.ts';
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
  columns={UPDATE_COLUMNS.slice(namesModels ? 0 : 1)}
  items={updates}
  serverSearch={namesModels ? router.get('q') : undefined}
>
  {#snippet row({ id, modelId, assetId, incidentId, status, summary, createdAt, createdBy, decidedBy })}
    {#if namesModels}<th scope="row"><ModelCell {modelId} {assetId} href="/memory-updates/{id}" /></th>{/if}
    <td>
      <a href="/memory-updates/{id}">
        {summary.adds > 0
          ? status === 'proposed'
            ? 'Was this running healthy?'
            : 'New running to learn'
          : 'Nothing to learn'}
      </a>
      <small class="muted below">{incidentId ? 'From a verdict of new normal' : 'From recent scoring'}</small>
    </td>
    <td>
      <StatusBadge {status} />{#if decidedBy}<small class="muted below">{decidedBy}</small>{/if}
    </td>
    <td class="number">
      {formatPercent(summary.before.outsideRange)} → {formatPercent(summary.after.outsideRange)}
    </td>
    <td><Time value={createdAt} ago /><small class="muted below">{createdBy}</small></td>
  {/snippet}
  {#snippet empty()}<Empty title="No memory updates">{@render children()}</Empty>{/snippet}
</Table>

<script lang="ts">
  import type { Schemas } from '../../lib/index.ts';
  import { Card, Empty, StatusBadge, Table, Time } from '../../ui/index.ts';
  import { inTagLabels } from '../../parts/index.ts';

  let { history, version }: { history: Schemas['Transition'][]; version: Schemas['Version'] } = $props();
</script>

<Card title="History" flush>
  <Table label="History" columns={['Became', 'When, and by whom', 'Why']} items={history}>
    {#snippet row({ action, toState, createdAt, createdBy, reason, flags })}
      <td>
        <StatusBadge status={toState} />{#if action === 'roll-back'}<small class="muted below">
            by rollback
          </small>{/if}
      </td>
      <td><Time value={createdAt} /><small class="muted below">{createdBy}</small></td>
      <td>
        <span class="prose">{reason}</span>
        {#each flags as { message }, index (index)}<small class="muted below">
            In spite of: {inTagLabels(message, version)}
          </small>{/each}
      </td>
    {/snippet}
    {#snippet empty()}<Empty title="Still a draft">
        Each step of review and deployment will show here.
      </Empty>{/snippet}
  </Table>
</Card>

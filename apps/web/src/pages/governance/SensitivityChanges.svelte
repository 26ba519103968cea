<script lang="ts">
  import { formatNumber, formatValue, NO_VALUE, type Schemas } from '../../lib/index.ts';
  import { Badge, Card, Empty, Table } from '../../ui/index.ts';
  import { TagName } from '../../parts/index.ts';

  let { changes, names }: { changes: Schemas['SensitivityChange'][]; names: [string, string] } = $props();
</script>

<Card
  title="Sensitivity"
  description="The smallest sudden change in each tag that raises an alarm. Smaller is better."
  flush
>
  <Table
    label="Sensitivity"
    columns={['Tag', ...[...names, 'Ratio'].map((label) => ({ label, number: true }))]}
    items={changes}
  >
    {#snippet row({ tag, unit, baseline, candidate, isWorse })}
      <th scope="row"><TagName {tag} /></th>
      {#each [baseline, candidate] as step, index (index)}
        <td class="number">{step === null ? 'Not caught' : formatValue(step, unit, 2)}</td>
      {/each}
      <td class="number">
        {#if isWorse}<Badge tone="warning">Worse</Badge>{/if}
        {baseline && candidate ? `${formatNumber(candidate / baseline, 2)} ×` : NO_VALUE}
      </td>
    {/snippet}
    {#snippet empty()}<Empty title="Not measured">
        There was too little quiet, healthy time to measure both.
      </Empty>{/snippet}
  </Table>
</Card>

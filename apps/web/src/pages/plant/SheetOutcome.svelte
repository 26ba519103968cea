<!-- What a plant sheet would change or has changed, and its bad rows. -->
<script lang="ts">
  import { formatNumber, type Schemas } from '../../lib/index.ts';
  import { BadRows } from '../../parts/index.ts';
  import { Badge, Card, SearchBox, Stats, Table } from '../../ui/index.ts';

  let { outcome, isStored }: { outcome: Schemas['PlantSheetOutcome']; isStored: boolean } = $props();

  const { changes, badRows } = $derived(outcome);

  const kindOf = ({ subject, isNew }: (typeof changes)[number]): string =>
    `${isNew ? 'New' : 'Changed'} ${subject}`;
  const counts = $derived(
    ['New asset', 'Changed asset', 'New tag', 'Changed tag'].map((kind) => ({
      label: `${kind}s`,
      value: formatNumber(changes.filter((change) => kindOf(change) === kind).length),
    })),
  );
</script>

<Stats
  items={[
    ...counts,
    {
      label: 'Bad rows',
      value: formatNumber(badRows.length),
      tone: badRows.length > 0 ? 'warning' : 'neutral',
    },
  ]}
/>
<BadRows {outcome} {isStored} />
{#if changes.length > 0}
  <Card title={isStored ? 'What was changed' : 'What would change'} flush>
    {#snippet actions()}<SearchBox label="Search the changes" />{/snippet}
    <Table
      label="Changes"
      columns={[
        { label: 'Line', number: true, sort: ({ line }) => line },
        { label: 'Change', sort: kindOf },
        { label: 'Name', sort: ({ name }) => name },
      ]}
      items={changes}
      searchIn={(change) => [kindOf(change), change.name, ...change.details]}
      pageSize={20}
    >
      {#snippet row(change)}
        <td class="number">{change.line}</td>
        <td><Badge tone={change.isNew ? 'neutral' : 'info'}>{kindOf(change)}</Badge></td>
        <th scope="row">
          <span class="prose">{change.name}</span>
          <small class="muted below prose">{change.details.join('; ')}</small>
        </th>
      {/snippet}
    </Table>
  </Card>
{/if}

<style>
  .number {
    width: 1%;
  }
</style>

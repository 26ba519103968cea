<!-- What a plant sheet would change or has changed, and its bad rows. -->
<script lang="ts">
  import { formatNumber, plural, type Schemas } from '../../lib/index.ts';
  import { Badge, Card, Notice, SearchBox, Stats, Table } from '../../ui/index.ts';

  let { outcome, isStored }: { outcome: Schemas['PlantSheetOutcome']; isStored: boolean } = $props();

  const { changes, badRows, notices } = $derived(outcome);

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
{#if notices.length > 0}
  <Notice>
    {#each notices as notice (notice)}<p class="prose">{notice}</p>{/each}
  </Notice>
{/if}
{#if badRows.length > 0}
  <Card
    title="{plural(badRows.length, 'row')} {isStored ? 'left out' : 'that cannot be used'}"
    description="Mend the file and import it again. Only what is new or different is stored."
    flush
  >
    <Table
      label="Bad rows"
      columns={[{ label: 'Line', number: true }, 'Problem']}
      items={badRows}
      pageSize={20}
    >
      {#snippet row({ line, problem })}
        <th scope="row" class="number">{line}</th>
        <td class="prose">{problem}</td>
      {/snippet}
    </Table>
  </Card>
{/if}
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

<!-- What the preview of a spreadsheet assumed, and the rows that it cannot use. -->
<script lang="ts">
  import { plural, type Schemas } from '../lib/index.ts';
  import { Card, Notice, Table } from '../ui/index.ts';

  interface Props {
    outcome: Pick<Schemas['PlantSheetOutcome'], 'badRows' | 'notices'>;
    isStored: boolean;
  }

  let { outcome, isStored }: Props = $props();

  const { badRows, notices } = $derived(outcome);
</script>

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

<style>
  .number {
    width: 1%;
  }
</style>

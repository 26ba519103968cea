<script lang="ts">
  import { clock, formatTime, type Schemas } from '../../lib/index.ts';
  import { Badge, Card, Table } from '../../ui/index.ts';

  let { tags }: { tags: Schemas['ImportedTag'][] } = $props();

  const MOST_TAGS = 40;
  const MOST_TIMES = 6;

  const shown = $derived(tags.filter(({ preview }) => preview.length > 0).slice(0, MOST_TAGS));
  const times = $derived(
    [...new Set(shown.flatMap(({ preview }) => preview.map(({ time }) => time)))].slice(0, MOST_TIMES),
  );
</script>

<Card
  title="First samples"
  description="As they were read, in the files' units. Times are shown in {clock.zone}."
  flush
>
  <Table
    keepsColumns
    label="First samples"
    columns={['Time', ...shown.map(({ name }) => ({ label: name, number: true }))]}
    items={times}
  >
    {#snippet row(time)}
      <td class="nowrap">{formatTime(time, { seconds: true })}</td>
      {#each shown as { name, preview, states } (name)}
        {@const sample = preview.findLast((one) => one.time === time)}
        <td class="number">
          {#if sample?.reason}
            <Badge tone="unsure">{sample.reason}</Badge>
          {:else if sample}
            {states.find(({ value }) => value === sample.value)?.name ?? sample.value}
          {/if}
        </td>
      {/each}
    {/snippet}
  </Table>
</Card>

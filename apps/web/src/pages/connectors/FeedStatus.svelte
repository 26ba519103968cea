<script lang="ts">
  import { formatNumber } from '../../lib/index.ts';
  import { Card, Empty, Notice, SearchBox, Stats, Table, Time } from '../../ui/index.ts';
  import type { Connector } from './connectors.ts';

  let { status }: { status: Connector['status'] } = $props();

  // By name, so that rows hold still while their values change.
  const latest = $derived(status.latest.toSorted((a, b) => a.tag.localeCompare(b.tag)));
  const counts = $derived(
    Object.entries({
      'Stored since it started': status.stored,
      'Waiting to be stored': status.buffered,
      'Lost to a full buffer or queue': status.dropped,
      Refused: status.refused,
    }).map(([label, count]) => ({ label, value: count.toLocaleString('en') })),
  );
</script>

<Stats items={counts} />
{#if status.lastRefusal}<Notice title="Last refused">{status.lastRefusal}</Notice>{/if}
<Card title="Last values" description="At most 200 tags: those that reported last." flush>
  {#snippet actions()}<SearchBox label="Search the values" param="value" />{/snippet}
  <Table
    label="Last values"
    columns={[
      { label: 'Tag', sort: ({ tag }) => tag },
      { label: 'Value', number: true, sort: ({ value }) => value },
      { label: 'Quality', sort: ({ quality }) => quality },
      { label: 'Time', sort: ({ time }) => time },
    ]}
    searchIn={({ tag, quality }) => [tag, quality]}
    searchParam="value"
    items={latest}
    key={({ tag }) => tag}
  >
    {#snippet row({ tag, value, quality, time })}
      <td>{tag}</td>
      <td class="number">{formatNumber(value)}</td>
      <td>{quality === 'good' ? 'Good' : `Bad: ${quality}`}</td>
      <td><Time value={time} seconds /></td>
    {/snippet}
    {#snippet empty()}<Empty title="Nothing has arrived yet" />{/snippet}
  </Table>
</Card>

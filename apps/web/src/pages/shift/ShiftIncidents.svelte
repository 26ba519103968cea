<script lang="ts">
  import type { Schemas } from '../../lib/index.ts';
  import { Table } from '../../ui/index.ts';
  import IncidentCells, { INCIDENT_COLUMNS } from '../incidents/IncidentCells.svelte';
  import IncidentRows from '../incidents/IncidentRows.svelte';

  let { label, items }: { label: string; items: Schemas['Incident'][] } = $props();

  const byEvent = $derived([...Map.groupBy(items, ({ id, event }) => event?.id ?? id).values()]);
</script>

<IncidentRows>
  <Table {label} columns={INCIDENT_COLUMNS.map((column) => column.label)} items={byEvent.flat()}>
    {#snippet row(incident)}
      <IncidentCells {incident} leadsEvent={byEvent.some(([first]) => first === incident)} tab="all" />
    {/snippet}
  </Table>
</IncidentRows>

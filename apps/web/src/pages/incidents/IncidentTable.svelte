<!-- The incidents of a model or machine, for its own page. -->
<script lang="ts">
  import { api, paged, unwrap } from '../../lib/index.ts';
  import { Empty, Table } from '../../ui/index.ts';
  import IncidentCells, { INCIDENT_COLUMNS } from './IncidentCells.svelte';
  import type { IncidentsQuery } from './review.ts';

  let { query }: { query: IncidentsQuery } = $props();

  const incidents = paged(
    (cursor, signal) =>
      unwrap(api.GET('/api/v1/incidents', { params: { query: { limit: 10, ...query, cursor } }, signal })),
    { refreshOn: ['incident'] },
  );
</script>

<Table label="Incidents" columns={INCIDENT_COLUMNS} items={incidents}>
  {#snippet row(incident)}<IncidentCells {incident} />{/snippet}
  {#snippet empty()}<Empty title="No incidents">
      One opens when the live version's score stays over its limit.
    </Empty>{/snippet}
</Table>

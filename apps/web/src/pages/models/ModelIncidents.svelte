<script lang="ts">
  import { api, href, resource, unwrap } from '../../lib/index.ts';
  import { Card, ErrorNotice, Table, Time } from '../../ui/index.ts';
  import LevelBadge from '../incidents/LevelBadge.svelte';
  import StateBadge from '../incidents/StateBadge.svelte';

  let { modelId }: { modelId: string } = $props();

  const id = $derived(modelId);
  const incidents = resource(
    (signal) =>
      unwrap(api.GET('/api/v1/incidents', { params: { query: { modelId: id, limit: 3 } }, signal })),
    {
      refreshOn: ['incident'],
    },
  );
</script>

<ErrorNotice error={incidents.error} retry={incidents.reload} />
{#if incidents.value?.items.length}
  <Card title="Latest incidents" flush>
    {#snippet actions()}<a href={href('/incidents', { model: modelId })}>Open in the inbox</a>{/snippet}
    <Table
      label="Latest incidents"
      columns={['Incident', 'Level', 'State', 'Began']}
      items={incidents.value.items}
    >
      {#snippet row(incident)}
        <th scope="row"><a class="name" href="/incidents/{incident.id}">{incident.title}</a></th>
        <td><LevelBadge {incident} /></td>
        <td><StateBadge {incident} /></td>
        <td><Time value={incident.startedAt} /></td>
      {/snippet}
    </Table>
  </Card>
{/if}

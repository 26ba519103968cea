<script lang="ts">
  import { api, paged, unwrap } from '../../lib/index.ts';
  import { Card, ErrorNotice, Table, Time } from '../../ui/index.ts';

  let { modelId }: { modelId: string } = $props();

  const id = $derived(modelId);
  const changes = paged(
    (cursor, signal) =>
      unwrap(
        api.GET('/api/v1/incidents', {
          params: { query: { modelId: id, kind: 'change', cursor, limit: 5 } },
          signal,
        }),
      ),
    { refreshOn: ['incident'] },
  );
</script>

<ErrorNotice error={changes.error} retry={changes.reload} />
{#if changes.value?.length}
  <Card
    title="Harmless changes"
    description="Lasting moves in a direction that does no harm. They call nobody."
    flush
  >
    <Table label="Harmless changes" columns={['Change', 'Began', 'Ended']} items={changes}>
      {#snippet row({ id, title, summary, startedAt, endedAt })}
        <th scope="row">
          <a class="name" href="/incidents/{id}">{title}</a>
          <small class="muted below">{summary}</small>
        </th>
        <td><Time value={startedAt} /></td>
        <td>
          {#if endedAt}<Time value={endedAt} />{:else}Still so{/if}
        </td>
      {/snippet}
    </Table>
  </Card>
{/if}

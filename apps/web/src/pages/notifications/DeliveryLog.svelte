<script lang="ts">
  import Send from '@lucide/svelte/icons/send';
  import { api, formatTime, paged, plural, unwrap, type Schemas } from '../../lib/index.ts';
  import { Badge, Button, Card, Empty, Table, Time } from '../../ui/index.ts';

  const { destinations }: { destinations: readonly Schemas['Destination'][] } = $props();

  const LOOKS = {
    delivered: { tone: 'neutral', label: 'Delivered' },
    pending: { tone: 'info', label: 'Waiting' },
    summarised: { tone: 'neutral', label: 'Told with others' },
    failed: { tone: 'warning', label: 'Failed' },
  } as const;

  const deliveries = paged(
    (cursor, signal) => unwrap(api.GET('/api/v1/deliveries', { params: { query: { cursor } }, signal })),
    { refreshOn: ['delivery'] },
  );

  async function resend(id: string): Promise<void> {
    await unwrap(api.POST('/api/v1/deliveries/{id}/resend', { params: { path: { id } } }));
    await deliveries.reload();
  }
</script>

<Card title="Delivery log" flush>
  <Table
    label="Deliveries"
    columns={['Message', 'To', 'Status', { label: 'Actions', hidden: true }]}
    items={deliveries}
  >
    {#snippet row({ id, message, destinationId, status, attempts, nextAttemptAt, createdAt })}
      <td>
        {message.data.title}
        <p class="muted"><small><Time value={createdAt} /></small></p>
      </td>
      <td>{destinations.find((destination) => destination.id === destinationId)?.name}</td>
      <td>
        <Badge tone={LOOKS[status].tone}>{LOOKS[status].label}</Badge>
        {#if attempts.length > 0}
          <p class="muted">
            <small>
              {attempts.at(-1)?.outcome} · {plural(attempts.length, 'attempt')}
              {#if status === 'pending'}· next at {formatTime(nextAttemptAt)}{/if}
            </small>
          </p>
        {/if}
      </td>
      <td class="number"><Button small onclick={() => resend(id)}>Send again</Button></td>
    {/snippet}
    {#snippet empty()}
      <Empty title="Nothing has been sent" icon={Send}>
        Each message and its attempts will be listed here.
      </Empty>
    {/snippet}
  </Table>
</Card>

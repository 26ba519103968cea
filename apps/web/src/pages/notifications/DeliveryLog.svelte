<script lang="ts">
  import Send from '@lucide/svelte/icons/send';
  import { api, formatTime, paged, plural, router, unwrap, type Schemas } from '../../lib/index.ts';
  import { Badge, Button, Card, Empty, SearchBox, sortQuery, Table, Time } from '../../ui/index.ts';
  import { ChoiceFilter } from '../../parts/index.ts';

  const { destinations }: { destinations: readonly Schemas['Destination'][] } = $props();

  const LOOKS = {
    delivered: { tone: 'neutral', label: 'Delivered' },
    pending: { tone: 'info', label: 'Waiting' },
    summarised: { tone: 'neutral', label: 'Told with others' },
    failed: { tone: 'warning', label: 'Failed' },
  } as const;

  const STATUSES = Object.keys(LOOKS) as (keyof typeof LOOKS)[];
  const COLUMNS = [
    { label: 'Message', sort: 'title' },
    { label: 'To', sort: 'destination' },
    { label: 'Made', sort: 'createdAt' },
    { label: 'Status', sort: 'status' },
    { label: 'Actions', hidden: true },
  ] as const;

  const search = $derived(router.get('message'));
  const filters = $derived({
    destinationId: router.get('to'),
    status: STATUSES.find((status) => status === router.get('status')),
  });
  const deliveries = paged(
    (cursor, signal) => {
      const query = { ...filters, search, ...sortQuery(COLUMNS), cursor, limit: 50 };
      return unwrap(api.GET('/api/v1/deliveries', { params: { query }, signal }));
    },
    { refreshOn: ['delivery'] },
  );
  const nameOf = (id: string): string =>
    destinations.find((destination) => destination.id === id)?.name ?? '';

  async function resend(id: string): Promise<void> {
    await unwrap(api.POST('/api/v1/deliveries/{id}/resend', { params: { path: { id } } }));
    await deliveries.reload();
  }
</script>

<Card title="Delivery log" flush>
  {#snippet actions()}
    <SearchBox label="Search messages" param="message" />
    <ChoiceFilter
      label="Filter by destination"
      param="to"
      any="Any destination"
      values={destinations.map(({ id }) => id)}
      {nameOf}
    />
    <ChoiceFilter
      label="Filter by status"
      param="status"
      any="Any status"
      values={STATUSES}
      nameOf={(status) => LOOKS[status as keyof typeof LOOKS]?.label ?? status}
    />
  {/snippet}
  <Table label="Deliveries" columns={COLUMNS} items={deliveries} serverSearch={search}>
    {#snippet row({ id, message, destinationId, status, attempts, nextAttemptAt, createdAt })}
      <td>{message.data.title}</td>
      <td>{nameOf(destinationId)}</td>
      <td><Time value={createdAt} /></td>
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
      <Empty
        title={filters.status || filters.destinationId
          ? 'Nothing matches the filters'
          : 'Nothing has been sent'}
        icon={Send}
      >
        Each message and its attempts will be listed here.
      </Empty>
    {/snippet}
  </Table>
</Card>

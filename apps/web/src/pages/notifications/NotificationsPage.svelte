<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import {
    api,
    collect,
    formatDuration,
    FULL_PAGE,
    plant,
    plural,
    resource,
    router,
    toast,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { Badge, Button, Card, Dialog, Empty, Page, SearchBox, Table, TextField } from '../../ui/index.ts';
  import DeliveryLog from './DeliveryLog.svelte';
  import DestinationDialog from './DestinationDialog.svelte';
  import { KINDS } from './kinds.ts';
  import { ChoiceFilter } from '../../parts/index.ts';

  type Destination = Schemas['Destination'];

  // All of them, since the log names and filters by any.
  const destinations = resource(async (signal) => {
    const page = (cursor?: string): Promise<Schemas['DestinationPage']> =>
      unwrap(api.GET('/api/v1/destinations', { params: { query: { cursor, limit: FULL_PAGE } }, signal }));
    return (await collect(page)).items;
  });
  const onlyKind = $derived(router.get('kind'));
  let editing = $state.raw<{ destination?: Destination }>();
  let doomed = $state.raw<Destination>();
  let rekeying = $state.raw<Destination>();
  let secret = $state<string | null>(null);

  const pathOf = ({ id }: Destination) => ({ params: { path: { id } } });

  function saved(newSecret: string | null): void {
    secret = newSecret;
    void destinations.reload();
  }

  async function test(destination: Destination): Promise<void> {
    await unwrap(api.POST('/api/v1/destinations/{id}/test', pathOf(destination)));
    toast('A test is on its way. The log will show how it went.');
  }

  async function remove(destination: Destination): Promise<void> {
    await unwrap(api.DELETE('/api/v1/destinations/{id}', pathOf(destination)));
    await destinations.reload();
  }
</script>

<Page
  title="Notifications"
  description="Tell people by email, Teams or Slack, or a maintenance system by webhook, when a machine needs attention or is not being watched."
>
  {#snippet actions()}
    <Button variant="primary" icon={Plus} onclick={() => (editing = {})}>Add a destination</Button>
  {/snippet}
  <div class="row">
    <SearchBox label="Search destinations" /><ChoiceFilter
      label="Filter by kind"
      param="kind"
      any="Any kind"
      values={Object.keys(KINDS)}
      nameOf={(kind) => KINDS[kind as Destination['kind']]?.label ?? kind}
    />
  </div>
  <Card flush>
    <Table
      label="Destinations"
      columns={[
        { label: 'Destination', sort: ({ name }) => name },
        { label: 'Rule', sort: ({ assetId }) => plant.pathOf(assetId) },
        { label: 'Actions', hidden: true },
      ]}
      searchIn={({ name, kind, assetId, recipients }) => [name, kind, plant.pathOf(assetId), ...recipients]}
      where={onlyKind ? ({ kind }) => kind === onlyKind : undefined}
      items={destinations}
    >
      {#snippet row(destination)}
        {@const {
          name,
          kind,
          url,
          recipients,
          assetId,
          minLevel,
          events,
          rateLimit,
          dailyReportAt,
          enabled,
        } = destination}
        <td>
          <strong>{name}</strong>
          {#if !enabled}<Badge outline="dashed">Off</Badge>{/if}
          <p class="muted">
            <small>{url ? `${KINDS[kind].label} to ${new URL(url).host}` : recipients.join(', ')}</small>
          </p>
        </td>
        <td>
          {assetId ? plant.pathOf(assetId) : 'Whole plant'}
          <p class="muted">
            <small>
              {minLevel === 'alarm' ? 'Alarms only' : 'Warnings and alarms'} · {plural(
                events.length,
                'event',
              )}
              {#if rateLimit}· at most {rateLimit.messages} in {formatDuration(rateLimit.windowMs)}{/if}
              {#if dailyReportAt}· daily report at {dailyReportAt}{/if}
            </small>
          </p>
        </td>
        <td class="number">
          <Button small onclick={() => test(destination)}>Send a test</Button>
          {#if kind === 'webhook'}<Button
              small
              variant="quiet"
              icon={KeyRound}
              label="Replace the secret of {name}"
              onclick={() => (rekeying = destination)}
            />{/if}
          <Button
            small
            variant="quiet"
            icon={Pencil}
            label="Change {name}"
            onclick={() => (editing = { destination })}
          />
          <Button
            small
            variant="quiet"
            icon={Trash}
            label="Remove {name}"
            onclick={() => (doomed = destination)}
          />
        </td>
      {/snippet}
      {#snippet empty()}
        <Empty title="Nobody is told yet" icon={Bell}>
          Incidents appear in the inbox. Add a destination to send them on as well.
        </Empty>
      {/snippet}
    </Table>
  </Card>
  {#key destinations.value?.length}<DeliveryLog destinations={destinations.value ?? []} />{/key}
</Page>

{#if editing}
  <DestinationDialog destination={editing.destination} ondone={saved} onclose={() => (editing = undefined)} />
{:else if rekeying}
  {@const destination = rekeying}
  <Dialog
    title="Replace the signing secret?"
    submitLabel="Replace"
    onsubmit={async () =>
      saved((await unwrap(api.POST('/api/v1/destinations/{id}/secret', pathOf(destination)))).secret)}
    onclose={() => (rekeying = undefined)}
  >
    <p>The receiver will refuse messages until it has the new one. They are tried again for three days.</p>
  </Dialog>
{:else if doomed}
  {@const destination = doomed}
  <Dialog
    title="Remove {destination.name}?"
    submitLabel="Remove"
    danger
    onsubmit={() => remove(destination)}
    onclose={() => (doomed = undefined)}
  >
    <p>Its delivery log, and any message still waiting for it, go too.</p>
  </Dialog>
{:else if secret}
  <Dialog title="Give this secret to the receiver" onclose={() => (secret = null)}>
    <TextField label="Signing secret" readonly hint="It is shown only this once." value={secret} />
  </Dialog>
{/if}

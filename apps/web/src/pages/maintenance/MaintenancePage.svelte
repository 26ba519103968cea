<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import Wrench from '@lucide/svelte/icons/wrench';
  import {
    api,
    clock,
    formatDuration,
    formatRange,
    paged,
    plant,
    router,
    session,
    toIso,
    toMs,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetFilter, ChoiceFilter } from '../../parts/index.ts';
  import { Badge, Button, Card, Dialog, Empty, Page, SearchBox, sortQuery, Table } from '../../ui/index.ts';
  import WindowDialog from './WindowDialog.svelte';

  type Planned = Schemas['MaintenanceWindow'];

  const COLUMNS = [
    { label: 'Work', sort: 'reason' },
    { label: 'When', sort: 'from' },
    'Status',
    { label: 'Actions', hidden: true },
  ] as const;

  function during(): { from?: string; to?: string } {
    const [when, now] = [router.get('when'), toIso(Date.now())];
    return when === 'under-way' ? { from: now, to: now } : when === 'not-over' ? { from: now } : {};
  }

  const windows = paged(
    (cursor, signal) =>
      unwrap(
        api.GET('/api/v1/maintenance-windows', {
          params: {
            query: {
              assetId: router.get('asset'),
              search: router.get('q'),
              ...during(),
              ...sortQuery(COLUMNS),
              cursor,
            },
          },
          signal,
        }),
      ),
    { refreshOn: ['maintenance-window'] },
  );
  let editing = $state.raw<{ planned?: Planned }>();
  let doomed = $state.raw<Planned>();

  async function endNow({ id, revision }: Planned): Promise<void> {
    const body = { to: toIso(Date.now()), revision };
    await unwrap(api.PATCH('/api/v1/maintenance-windows/{id}', { params: { path: { id } }, body })).finally(
      windows.reload,
    );
  }

  async function remove({ id }: Planned): Promise<void> {
    await unwrap(api.DELETE('/api/v1/maintenance-windows/{id}', { params: { path: { id } } }));
    await windows.reload();
  }
</script>

<Page
  title="Maintenance"
  description="No incident opens during planned work unless the alarm outlasts it. Models do not learn from that time."
>
  {#snippet actions()}
    {#if session.can('operate')}<Button variant="primary" icon={Plus} onclick={() => (editing = {})}>
        Plan maintenance
      </Button>{/if}
  {/snippet}
  <div class="row">
    <SearchBox label="Search the work" /><AssetFilter /><ChoiceFilter
      label="Filter by time"
      param="when"
      any="Any time"
      values={['under-way', 'not-over']}
    />
  </div>
  <Card flush>
    <Table label="Maintenance windows" columns={COLUMNS} serverSearch={router.get('q')} items={windows}>
      {#snippet row(planned)}
        {@const [from, to, now] = [toMs(planned.from), toMs(planned.to), Math.max(clock.now, Date.now())]}
        {@const isOn = from <= now && now < to}
        <td>
          <strong class="prose">{planned.reason}</strong>
          <p class="muted"><small>{plant.pathOf(planned.assetId)} · planned by {planned.createdBy}</small></p>
        </td>
        <td>
          {formatRange(from, to)}
          <p class="muted"><small>{formatDuration(to - from)}</small></p>
        </td>
        <td>
          {#if isOn}<Badge tone="info" icon={Wrench}>Under way</Badge>
          {:else}<Badge outline={from > now ? 'dashed' : 'solid'}>
              {from > now ? 'Planned' : 'Over'}
            </Badge>{/if}
        </td>
        <td class="number">
          {#if session.can('operate')}
            {#if isOn}<Button small onclick={() => endNow(planned)}>End now</Button>{/if}
            <Button
              small
              variant="quiet"
              icon={Pencil}
              label="Change {planned.reason}"
              onclick={() => (editing = { planned })}
            />
            <Button
              small
              variant="quiet"
              icon={Trash}
              label="Remove {planned.reason}"
              onclick={() => (doomed = planned)}
            />
          {/if}
        </td>
      {/snippet}
      {#snippet empty()}
        <Empty title="No maintenance is planned" icon={Wrench}>
          Plan a window before an overhaul or a test, and it will not fill the inbox.
        </Empty>
      {/snippet}
    </Table>
  </Card>
</Page>

{#if editing}<WindowDialog
    planned={editing.planned}
    ondone={windows.reload}
    onclose={() => (editing = undefined)}
  />{/if}
{#if doomed}
  {@const planned = doomed}
  <Dialog
    title="Remove this window?"
    submitLabel="Remove"
    danger
    onsubmit={() => remove(planned)}
    onclose={() => (doomed = undefined)}
  >
    <p>Alarms that began and ended within it stay without an incident. Its time may be trained on again.</p>
  </Dialog>
{/if}

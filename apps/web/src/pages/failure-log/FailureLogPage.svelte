<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import NotebookPen from '@lucide/svelte/icons/notebook-pen';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import {
    api,
    clock,
    collect,
    formatNumber,
    formatTime,
    FULL_PAGE,
    href,
    matching,
    plant,
    resource,
    router,
    session,
    unwrap,
    useZoneOf,
  } from '../../lib/index.ts';
  import { AssetFilter, ChoiceFilter, ExportButton } from '../../parts/index.ts';
  import { Button, Card, Dialog, Empty, Loaded, Page, SearchBox, Table } from '../../ui/index.ts';
  import { ENTRY_COLUMNS, textsOf, type Entry } from './entries.ts';
  import EntryCells from './EntryCells.svelte';
  import EntryDialog from './EntryDialog.svelte';

  /** As many as one request takes. */
  const MOST_AT_ONCE = 10_000;

  const assetId = $derived(router.get('asset'));
  const entries = resource(
    async (signal) => {
      const query = { assetId, limit: FULL_PAGE };
      const page = (cursor?: string) =>
        unwrap(api.GET('/api/v1/failure-log', { params: { query: { ...query, cursor } }, signal }));
      return (await collect(page)).items;
    },
    { refreshOn: ['failure-log'] },
  );
  useZoneOf(() => assetId);

  let editing = $state.raw<{ entry?: Entry }>();
  let doomed = $state.raw<Entry[]>([]);

  const found = $derived(
    matching(entries.value ?? [], router.get('q'), (entry) => [...textsOf(entry), entry.fileName]).filter(
      ({ kind }) => kind === (router.get('kind') ?? kind),
    ),
  );
  const isNarrowed = $derived(['q', 'asset', 'kind'].some((key) => router.get(key)));
  const nameOf = ({ kind, assetId: id, time }: Entry): string =>
    `the ${kind} of ${plant.pathOf(id)}, ${formatTime(time)}`;

  async function remove(): Promise<void> {
    const ids = doomed.map(({ id }) => id);
    while (ids.length > 0)
      await unwrap(
        api.POST('/api/v1/failure-log/deletions', { body: { ids: ids.splice(0, MOST_AT_ONCE) } }),
      ).finally(entries.reload);
  }
</script>

<Page
  title="Failure log"
  description="Past failures and repairs. No model learns from their time, and each new version is tested on the failures. Times are in {clock.zone}."
>
  {#snippet actions()}
    {#if entries.value?.length}<ExportButton
        what="failure-log"
        label="Export the log"
        query={{ assetId }}
      />{/if}
    {#if session.can('operate')}
      <Button icon={Plus} onclick={() => (editing = {})}>Add an entry</Button>
      <Button variant="primary" icon={FileUp} href={href('/failure-log/import', { asset: assetId })}>
        Import a log
      </Button>
    {/if}
  {/snippet}
  <div class="row">
    <SearchBox label="Search the log" /><AssetFilter />
    <ChoiceFilter label="Filter by kind" param="kind" any="Any kind" values={['failure', 'repair']} />
    {#if session.can('operate') && isNarrowed && found.length > 1 && !entries.loading}
      <Button icon={Trash} onclick={() => (doomed = found)}>Delete these {formatNumber(found.length)}</Button>
    {/if}
  </div>
  <Loaded resource={entries}>
    {#snippet children(all)}
      <Card flush>
        <Table
          label="Failure log"
          columns={[...ENTRY_COLUMNS, { label: 'Actions', hidden: true }]}
          items={found}
        >
          {#snippet row(entry)}
            <EntryCells
              {entry}
              note="{entry.fileName ? `From ${entry.fileName}, by` : 'By'} {entry.createdBy}"
            />
            <td class="actions">
              {#if session.can('operate')}
                <Button
                  small
                  variant="quiet"
                  icon={Pencil}
                  label="Correct {nameOf(entry)}"
                  onclick={() => (editing = { entry })}
                />
                <Button
                  small
                  variant="quiet"
                  icon={Trash}
                  label="Delete {nameOf(entry)}"
                  onclick={() => (doomed = [entry])}
                />
              {/if}
            </td>
          {/snippet}
          {#snippet empty()}
            {#if all.length > 0}
              <Empty title="No entry matches" />
            {:else}
              <Empty title="Nothing is logged{assetId ? ' here' : ''}" icon={NotebookPen}>
                Import your work orders or Lookout for Equipment's labels before you train, so that no model
                takes a failing machine for a healthy one.
              </Empty>
            {/if}
          {/snippet}
        </Table>
      </Card>
    {/snippet}
  </Loaded>
</Page>

{#if editing}<EntryDialog
    entry={editing.entry}
    ondone={entries.reload}
    onclose={() => (editing = undefined)}
  />{/if}
{#if doomed.length > 0}
  <Dialog
    title={doomed.length === 1 ? 'Delete this entry?' : `Delete ${formatNumber(doomed.length)} entries?`}
    submitLabel="Delete"
    danger
    onsubmit={remove}
    onclose={() => (doomed = [])}
  >
    <p>Later versions may learn from that time. Those that are trained stay as they are.</p>
  </Dialog>
{/if}

<style>
  .actions {
    text-align: right;
  }
</style>

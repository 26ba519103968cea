<script lang="ts">
  import { onDestroy } from 'svelte';
  import {
    api,
    formatNumber,
    paged,
    plant,
    plural,
    router,
    session,
    toProblem,
    unwrap,
  } from '../../lib/index.ts';
  import type { Problem } from '../../lib/index.ts';
  import { AssetField, AssetFilter } from '../../parts/index.ts';
  import {
    Button,
    Card,
    Empty,
    ErrorNotice,
    FileDrop,
    Page,
    Progress,
    SearchBox,
    sortQuery,
    StatusBadge,
    Table,
    Time,
  } from '../../ui/index.ts';
  import { uploadDraft } from './upload.ts';
  import { STATUS_LOOKS } from './wording.ts';

  const COLUMNS = [
    { label: 'Files', sort: 'fileName' },
    { label: 'Asset', sort: 'asset' },
    'Status',
    { label: 'Samples stored', number: true, sort: 'samples' },
    { label: 'Uploaded', sort: 'createdAt' },
  ] as const;

  const imports = paged(
    (cursor, signal) =>
      unwrap(
        api.GET('/api/v1/imports', {
          params: {
            query: {
              search: router.get('q'),
              assetId: router.get('to'),
              ...sortQuery(COLUMNS),
              cursor,
              limit: 25,
            },
          },
          signal,
        }),
      ),
    { refreshOn: ['job'] },
  );
  const assetId = $derived(router.get('asset'));

  let sending = $state<{ count: number; share: number; stop: AbortController }>();
  let error = $state.raw<Problem>();

  async function send(files: File[]): Promise<void> {
    const stop = new AbortController();
    [sending, error] = [{ count: files.length, share: 0, stop }, undefined];
    try {
      const { id } = await uploadDraft(
        files,
        assetId,
        (share) => sending && (sending.share = share),
        stop.signal,
      );
      router.navigate(`/imports/${id}`);
    } catch (thrown) {
      if (!stop.signal.aborted) error = toProblem(thrown);
    }
    sending = undefined;
  }

  onDestroy(() => sending?.stop.abort());
</script>

<Page title="Imports" description="Bring in history from files, as your systems export them.">
  {#if session.can('operate')}
    <Card title="New import" description="You see how the files were read before anything is stored.">
      <div class="stack">
        <div class="fields">
          <AssetField
            label="Asset"
            hint="The machine that the files are from. It gets tags of its own, and local times take its site's zone."
            none="None yet"
            value={assetId}
            onchange={(asset) => router.set({ asset })}
          />
        </div>
        <ErrorNotice {error} />
        {#if sending}
          <div class="row bottom">
            <div class="grow">
              <Progress label="Sending {plural(sending.count, 'file')}" value={sending.share} />
            </div>
            <Button small onclick={() => sending?.stop.abort()}>Cancel</Button>
          </div>
        {:else}
          <FileDrop
            multiple
            label="Choose files, or drop them here"
            hint="CSV, text, xlsx or Parquet; wide or long; in gzip or zip too"
            onfiles={send}
          />
        {/if}
      </div>
    </Card>
  {/if}

  <Card title="Earlier imports" flush>
    {#snippet actions()}<SearchBox label="Search imports" /><AssetFilter param="to" />{/snippet}
    <Table label="Imports" columns={COLUMNS} items={imports} serverSearch={router.get('q')}>
      {#snippet row({ id, fileName, assetId, status, outcome, undone, createdAt })}
        <td><a class="name" href="/imports/{id}">{fileName}</a></td>
        <td>{plant.pathOf(assetId)}</td>
        <td><StatusBadge {...STATUS_LOOKS[status]} /></td>
        <td class="number">{formatNumber(outcome && !undone ? outcome.added + outcome.replaced : null)}</td>
        <td><Time value={createdAt} /></td>
      {/snippet}
      {#snippet empty()}<Empty
          title={router.get('to') ? 'Nothing has been imported there' : 'Nothing has been imported yet'}
        />{/snippet}
    </Table>
  </Card>
</Page>

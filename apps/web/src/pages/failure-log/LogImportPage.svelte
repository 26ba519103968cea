<script lang="ts">
  import { api, clock, href, resource, router, toast, unwrap, useZoneOf } from '../../lib/index.ts';
  import { AssetField, BadRows } from '../../parts/index.ts';
  import { copyOf, importLabel, upload } from '../../parts/sheet-upload.ts';
  import ZoneField from '../../parts/ZoneField.svelte';
  import {
    Card,
    ErrorNotice,
    FileDrop,
    Form,
    Loading,
    Notice,
    Page,
    SearchBox,
    SelectField,
    Table,
  } from '../../ui/index.ts';
  import { ENTRY_COLUMNS, textsOf } from './entries.ts';
  import EntryCells from './EntryCells.svelte';
  import LogColumns from './LogColumns.svelte';

  let file = $state.raw<File>();
  let assetId = $state(router.get('asset'));
  let dateOrder = $state<'dmy' | 'mdy' | 'ymd'>();
  let timezone = $state('');

  const query = $derived({ assetId, dateOrder, timezone: timezone || undefined });
  const preview = resource(
    (signal) =>
      file && unwrap(api.POST('/api/v1/failure-log/preview', { ...upload(file), params: { query }, signal })),
  );
  useZoneOf(() => assetId ?? preview.value?.changes[0]?.assetId);

  async function store(chosen: File, skipBadRows: boolean): Promise<void> {
    await unwrap(
      api.POST('/api/v1/failure-log/import', {
        ...upload(chosen),
        params: { query: { ...query, skipBadRows } },
      }),
    );
    toast(`${chosen.name} is imported.`);
    router.navigate(href('/failure-log', { asset: assetId }));
  }
</script>

<Page
  title="Import a log"
  description="Past failures and repairs, of one machine or of a whole fleet. Nothing is ever deleted."
  crumbs={[{ label: 'Failure log', href: '/failure-log' }]}
>
  <FileDrop
    label={file ? 'Choose the file again, or another' : 'Choose a file, or drop it here'}
    hint="CSV or xlsx. You see what it would change before anything is stored."
    onfiles={async ([chosen]) => (file = await copyOf(chosen))}
  />
  {#if !file}
    <LogColumns />
  {:else}
    {@const chosen = file}
    <Card title="How {chosen.name} is read">
      <div class="fields">
        <AssetField
          label="Machine"
          none="As the file says"
          hint="For a file that names none."
          bind:value={assetId}
        />
        <SelectField
          label="Date order"
          hint="For dates such as 01/02/24."
          options={[
            { value: undefined, label: 'As the file shows' },
            { value: 'dmy', label: 'Day first' },
            { value: 'mdy', label: 'Month first' },
            { value: 'ymd', label: 'Year first' },
          ]}
          bind:value={dateOrder}
        />
        <ZoneField none="The site's" hint="For times that state none." bind:value={timezone} />
      </div>
    </Card>
    <ErrorNotice error={preview.error} />
    {#if preview.loading}
      <Loading />
    {:else if preview.value}
      {@const outcome = preview.value}
      {@const bad = outcome.badRows.length}
      {#if outcome.changes.length === 0}
        <Notice title="Nothing to change">
          <p>
            {bad < outcome.rows
              ? `The log is already as the ${bad > 0 ? 'good ' : ''}rows say.`
              : 'No row can be used.'}
          </p>
        </Notice>
      {:else}
        <Card>
          <Form submitLabel={importLabel(outcome)} onsubmit={() => store(chosen, bad > 0)}>
            <p><strong>Nothing is stored yet.</strong> Check the times below.</p>
          </Form>
        </Card>
      {/if}
      <BadRows {outcome} isStored={false} />
      {#if outcome.changes.length > 0}
        <Card title="What would change" description="Times are in {clock.zone}." flush>
          {#snippet actions()}<SearchBox label="Search the changes" />{/snippet}
          <Table
            label="Changes"
            columns={ENTRY_COLUMNS}
            items={outcome.changes}
            searchIn={textsOf}
            pageSize={20}
          >
            {#snippet row(entry)}
              <EntryCells {entry} note="Line {entry.line}: {entry.isNew ? 'new' : 'corrects an entry'}" />
            {/snippet}
          </Table>
        </Card>
      {/if}
    {/if}
  {/if}
</Page>

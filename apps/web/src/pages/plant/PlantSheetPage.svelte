<script lang="ts">
  import { api, plant, toProblem, unwrap, type Problem, type Schemas } from '../../lib/index.ts';
  import { ExportButton } from '../../parts/index.ts';
  import { copyOf, importLabel, upload } from '../../parts/sheet-upload.ts';
  import { Button, Card, ErrorNotice, FileDrop, Form, Loading, Notice, Page } from '../../ui/index.ts';
  import SheetColumns from './SheetColumns.svelte';
  import SheetOutcome from './SheetOutcome.svelte';

  let sheet = $state.raw<{ file: File; outcome: Schemas['PlantSheetOutcome']; isStored: boolean }>();
  let reading = $state(false);
  let error = $state.raw<Problem>();

  async function preview([chosen]: File[]): Promise<void> {
    [sheet, error, reading] = [undefined, undefined, true];
    try {
      const file = await copyOf(chosen);
      const outcome = await unwrap(api.POST('/api/v1/plant-sheet/preview', upload(file)));
      sheet = { file, outcome, isStored: false };
    } catch (thrown) {
      error = toProblem(thrown);
    }
    reading = false;
  }

  async function store(file: File, skipBadRows: boolean): Promise<void> {
    const outcome = await unwrap(
      api.POST('/api/v1/plant-sheet/import', { ...upload(file), params: { query: { skipBadRows } } }),
    );
    sheet = { file, outcome, isStored: true };
    await plant.reload();
  }
</script>

<Page
  title="Import a plant sheet"
  description="Machines and their tags from a spreadsheet, with a row for each tag. Nothing is ever deleted."
  crumbs={[{ label: 'Plant', href: '/plant' }]}
>
  {#snippet actions()}<ExportButton what="plant" query={{}} />{/snippet}
  {#if reading}
    <Loading />
  {:else if !sheet?.isStored}
    <FileDrop
      label={sheet ? 'Choose the file again, or another' : 'Choose a file, or drop it here'}
      hint="CSV or xlsx. You see what it would change before anything is stored."
      onfiles={preview}
    />
  {/if}
  <ErrorNotice {error} />
  {#if sheet}
    {@const { file, outcome, isStored } = sheet}
    {@const bad = outcome.badRows.length}
    {#if isStored}
      <Notice tone="info" title="{file.name} is imported">
        <p>Next, bring in the history of its tags, and apply a template to each type of machine.</p>
        {#snippet actions()}
          <Button variant="primary" href="/imports">Import their history</Button>
          <Button href="/failure-log/import">Import their past failures</Button>
          <Button href="/templates">Apply a template</Button>
        {/snippet}
      </Notice>
    {:else if outcome.changes.length === 0}
      <Notice title="Nothing to change">
        <p>
          {bad < outcome.rows
            ? `The plant is already as the ${bad > 0 ? 'good ' : ''}rows of ${file.name} say.`
            : 'No row can be used.'}
        </p>
      </Notice>
    {:else}
      <Card>
        <Form submitLabel={importLabel(outcome)} onsubmit={() => store(file, bad > 0)}>
          <p class="prose">
            <strong>Nothing is stored yet.</strong> Check below what {file.name} would change.
          </p>
        </Form>
      </Card>
    {/if}
    <SheetOutcome {outcome} {isStored} />
  {:else}
    <SheetColumns />
  {/if}
</Page>

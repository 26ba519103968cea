<script lang="ts">
  import ClipboardCheck from '@lucide/svelte/icons/clipboard-check';
  import { SvelteSet } from 'svelte/reactivity';
  import {
    api,
    collect,
    formatNumber,
    FULL_PAGE,
    matching,
    plant,
    resource,
    router,
    session,
    unwrap,
    useZoneOf,
  } from '../../lib/index.ts';
  import { AssetFilter, ChoiceFilter } from '../../parts/index.ts';
  import { Button, Card, Empty, humanize, Loaded, Page, Progress, SearchBox, Tabs } from '../../ui/index.ts';
  import { BULK_STEPS, type Refusal, type Row, type StepName } from './bulk-steps.ts';
  import BulkDialog from './BulkDialog.svelte';
  import ReadinessTable from './ReadinessTable.svelte';
  import Refusals from './Refusals.svelte';

  const READINESS: Row['readiness'][] = ['failed', 'doubtful', 'untrained', 'training', 'testing', 'ready'];
  const STEP_NAMES = Object.keys(BULK_STEPS) as StepName[];

  const assetId = $derived(router.get('asset'));
  const models = resource(
    async (signal) => {
      const query = { assetId, limit: FULL_PAGE };
      const page = (cursor?: string) =>
        unwrap(api.GET('/api/v1/model-readiness', { params: { query: { ...query, cursor } }, signal }));
      // A model whose training ends between two pages can be on both.
      const { items } = await collect(page);
      return [...new Map(items.map((row) => [row.modelId, row])).values()];
    },
    {
      refreshOn: ['version', 'job', 'rehearsal', 'failure-log'],
      // Looking again asks again, should the queue have lost the request.
      refreshMs: (rows) =>
        rows?.some(({ rehearsal }) => rehearsal?.status === 'testing') ? 10_000 : undefined,
    },
  );
  useZoneOf(() => assetId);

  const selected = new SvelteSet<string>();
  let taking = $state<StepName>();
  let refusals = $state.raw<Refusal[]>([]);

  const found = $derived(
    matching(models.value ?? [], router.get('q'), (row) => [
      plant.pathOf(row.assetId),
      row.modelName,
      ...row.doubts,
    ]).filter(({ state }) => state === (router.get('state') ?? state)),
  );
  const thatAre = (rows: Row[], readiness: string): Row[] =>
    rows.filter((row) => readiness === 'all' || row.readiness === readiness);
  const rows = $derived(thatAre(found, router.get('tab') ?? 'all'));
  // A step is never taken for a row that a filter hides.
  const chosen = $derived(rows.filter(({ modelId }) => selected.has(modelId)));
  const fitFor = (name: StepName): Row[] => chosen.filter(BULK_STEPS[name].idOf);

  /** Deploying a version that is not yet approved approves it too. */
  const isOffered = (name: StepName): boolean =>
    fitFor(name).length > 0 &&
    (session.can('approve') ||
      name === 'train' ||
      name === 'submit' ||
      fitFor(name).some(({ state }) => state === 'approved' || state === 'shadow'));

  function select(next: Row[]): void {
    selected.clear();
    for (const { modelId } of next) selected.add(modelId);
  }

  async function done(refused: Refusal[]): Promise<void> {
    refusals = refused;
    if (refused.length > 0) select(refused.map(({ row }) => row));
    await models.reload();
  }
</script>

<Page title="Readiness" description="Models on their way to live, with those that need a look first.">
  <div class="row">
    <SearchBox label="Search models" />
    <AssetFilter />
    <ChoiceFilter
      label="State of the version"
      param="state"
      any="Any state"
      values={['draft', 'in-review', 'approved', 'shadow']}
    />
  </div>
  <Loaded resource={models}>
    {#snippet children(all)}
      {@const training = thatAre(all, 'training').length}
      {@const ready = thatAre(rows, 'ready')}
      <Tabs
        label="Readiness"
        tabs={['all', ...READINESS].map((id) => ({
          id,
          label: humanize(id),
          count: thatAre(found, id).length,
        }))}
      />
      {#if training > 0}<Progress
          label="{formatNumber(training)} still to train"
          value={1 - training / all.length}
        />{/if}
      {#if refusals.length > 0}<Refusals {refusals} />{/if}
      {#if session.can('operate') && rows.length > 0}
        <div class="row spread no-print">
          <div class="row">
            {#if ready.length > 0 && ready.length < rows.length}
              <Button onclick={() => select(ready)}>Select the {formatNumber(ready.length)} ready</Button>
            {/if}
            <Button onclick={() => select(rows)}>Select all {formatNumber(rows.length)}</Button>
            {#if chosen.length > 0}<Button variant="quiet" onclick={() => select([])}>
                Select none
              </Button>{/if}
            <span class="muted" role="status">{formatNumber(chosen.length)} selected</span>
          </div>
          <div class="row">
            {#each STEP_NAMES.filter(isOffered) as name (name)}
              <Button variant={name === 'live' ? 'primary' : 'secondary'} onclick={() => (taking = name)}>
                {BULK_STEPS[name].label} ({formatNumber(fitFor(name).length)})
              </Button>
            {/each}
          </div>
        </div>
      {/if}
      <Card flush>
        <ReadinessTable {rows} {selected}>
          {#snippet empty()}
            {#if all.length > 0}
              <Empty title="No model matches" />
            {:else}
              <Empty title="No model is waiting" icon={ClipboardCheck}>
                A model shows here from when it is made until its newest version is live.
                {#snippet actions()}<Button href="/">Go to the overview</Button><Button href="/templates">
                    Apply a template
                  </Button>{/snippet}
              </Empty>
            {/if}
          {/snippet}
        </ReadinessTable>
      </Card>
    {/snippet}
  </Loaded>
</Page>

{#if taking}<BulkDialog
    name={taking}
    rows={fitFor(taking)}
    ondone={done}
    onclose={() => (taking = undefined)}
  />{/if}

<script lang="ts">
  import { api, href, resource, router, unwrap, useZoneOf } from '../../lib/index.ts';
  import { Card, CheckList, Form, Loaded, Page } from '../../ui/index.ts';
  import { HEALTHY, marked, type RangeKind } from '../models/linked-ranges.ts';
  import { getModel, listDetectors, modelCrumbs } from '../models/queries.ts';
  import RangePicker from '../models/RangePicker.svelte';
  import { toApi } from '../models/ranges.ts';

  let { id }: { id: string } = $props();

  const TESTED: RangeKind = { key: 'test', label: 'Tested', tone: 'neutral', single: true };
  const FAULT: RangeKind = { key: 'fault', label: 'Known fault', tone: 'alarm', hatched: true };

  const choices = resource(async (signal) => {
    const [model, detectors, versions] = await Promise.all([
      getModel(id, signal),
      listDetectors(signal),
      unwrap(api.GET('/api/v1/versions', { params: { query: { modelId: id, limit: 20 } }, signal })),
    ]);
    return { model, detectors, versions: versions.items };
  });
  useZoneOf(() => choices.value?.model.assetId);

  async function run(): Promise<void> {
    const [test] = marked(TESTED).map(toApi);
    const ranges = marked(HEALTHY).map(toApi);
    const detectors = router.getAll('detector').map((detector) => ({ detector }));
    const versionIds = router.getAll('version');
    if (!test) throw new Error('Mark the time to test.');
    if (detectors.length + versionIds.length === 0)
      throw new Error('Choose at least one detector or version.');
    if (detectors.length > 0 && ranges.length === 0)
      throw new Error('Mark healthy time for the detectors to learn from.');
    const body = {
      modelId: id,
      test,
      faults: marked(FAULT).map(toApi),
      ranges: ranges.length > 0 ? ranges : undefined,
      detectors,
      versionIds,
    };
    const backtest = await unwrap(api.POST('/api/v1/backtests', { body }));
    router.navigate(href(`/models/${id}`, { tab: 'backtests', backtest: backtest.id }));
  }
</script>

<Page
  title="New backtest"
  description="Mark the time to test, and any faults that you know of in it. Confirmed faults count without being marked; all other tested time counts as healthy."
  crumbs={modelCrumbs(choices.value?.model, { inside: true })}
>
  <Loaded resource={choices}>
    {#snippet children({ model, detectors, versions })}
      <RangePicker {model} kinds={[TESTED, FAULT, HEALTHY]} />
      <Form submitLabel="Run the backtest" onsubmit={run}>
        <Card title="What to compare">
          <CheckList
            label="Detectors"
            hint="Each learns from the healthy time, with this model's tags and settings."
            options={detectors.map(({ id: value, name }) => ({ value, label: name }))}
            bind:value={() => router.getAll('detector'), (detector) => router.set({ detector })}
          />
          {#if versions.length > 0}
            <CheckList
              label="Versions"
              hint="Each is tested as it was trained."
              options={versions.map(({ id: value, number, recipe }) => ({
                value,
                label: `Version ${number}`,
                note: recipe.detector,
              }))}
              bind:value={() => router.getAll('version'), (version) => router.set({ version })}
            />
          {/if}
        </Card>
      </Form>
    {/snippet}
  </Loaded>
</Page>

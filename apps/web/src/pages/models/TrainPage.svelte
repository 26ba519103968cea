<script lang="ts">
  import { api, resource, router, unwrap, useZoneOf } from '../../lib/index.ts';
  import { JobProgress } from '../../parts/index.ts';
  import { Card, Form, Loaded, Page } from '../../ui/index.ts';
  import QualityPanel from '../quality/QualityPanel.svelte';
  import { HEALTHY, LEFT_OUT, marked } from './linked-ranges.ts';
  import { getModel, modelCrumbs } from './queries.ts';
  import RangePicker from './RangePicker.svelte';
  import { toApi } from './ranges.ts';
  import SetupSteps from './SetupSteps.svelte';

  let { id }: { id: string } = $props();

  const model = resource((signal) => getModel(id, signal));
  const ranges = $derived(marked(HEALTHY).map(toApi));
  const exclusions = $derived(marked(LEFT_OUT).map(toApi));
  const jobId = $derived(router.get('job'));
  useZoneOf(() => model.value?.assetId);

  async function train(): Promise<void> {
    const body = {
      modelId: id,
      ranges,
      exclusions,
      parentId: router.get('parent'),
    };
    router.set({ job: (await unwrap(api.POST('/api/v1/versions', { body }))).id });
  }
</script>

<Page
  title="Train"
  description="Mark time in which the machine ran well. Cover every load and season that you want watched, and leave out faults and repairs."
  crumbs={modelCrumbs(model.value, { inside: true })}
>
  <SetupSteps step={2} />
  <Loaded resource={model}>
    {#snippet children(value)}
      <RangePicker model={value} kinds={[HEALTHY, LEFT_OUT]} />
      <Form submitLabel="Train" disabled={ranges.length === 0} onsubmit={train} />
      {#if jobId}
        <div {@attach (node) => node.scrollIntoView({ block: 'center' })}>
          <Card>
            <JobProgress
              {jobId}
              ondone={({ result }) => router.navigate(`/versions/${result?.versionId}`, { replace: true })}
            />
          </Card>
        </div>
      {/if}
      {#if ranges.length > 0}<QualityPanel modelId={id} {ranges} {exclusions} />{/if}
    {/snippet}
  </Loaded>
</Page>

<script lang="ts">
  import { href, resource, session, useZoneOf } from '../../lib/index.ts';
  import { Button, Loaded, Page, StatusBadge } from '../../ui/index.ts';
  import { getModel, getVersion, modelCrumbs } from '../models/queries.ts';
  import SetupSteps from '../models/SetupSteps.svelte';
  import { trainAgainLink } from '../models/train-link.ts';
  import TrainingReport from './TrainingReport.svelte';
  import VersionActions from './VersionActions.svelte';

  let { id }: { id: string } = $props();

  const version = resource((signal) => getVersion(id, signal), { refreshOn: ['version', 'deployment'] });
  const modelId = $derived(version.value?.modelId);
  const model = resource((signal) => (modelId ? getModel(modelId, signal) : undefined));
  useZoneOf(() => version.value?.assetId);
</script>

<Page title="Version {version.value?.number ?? ''}" crumbs={modelCrumbs(model.value, { inside: true })}>
  {#snippet badges()}{#if version.value}<StatusBadge status={version.value.state} />{/if}{/snippet}
  {#snippet actions()}
    {#if version.value}
      {#if ['live', 'shadow', 'retired'].includes(version.value.state)}<Button
          href={href(`/models/${modelId}`, { version: id })}
        >
          See its scores
        </Button>{/if}
      {#if session.can('operate')}<Button href={trainAgainLink(version.value)}>Train again</Button>{/if}
      <VersionActions version={version.value} onchange={version.reload} />
    {/if}
  {/snippet}
  <Loaded resource={version}>
    {#snippet children(value)}
      {#if value.state === 'draft'}<SetupSteps step={3} />{/if}
      <TrainingReport version={value} />
    {/snippet}
  </Loaded>
</Page>

<script lang="ts">
  import { href, resource, session, useZoneOf } from '../../lib/index.ts';
  import { Button, ErrorNotice, Loaded, Notice, Page, StatusBadge } from '../../ui/index.ts';
  import RehearsalPanel from '../backtests/RehearsalPanel.svelte';
  import Flags from '../governance/Flags.svelte';
  import { getReview } from '../governance/queries.ts';
  import { isBeforeLive } from '../governance/steps.ts';
  import VersionRecord from '../governance/VersionRecord.svelte';
  import { getModel, getVersion, modelCrumbs } from '../models/queries.ts';
  import SetupSteps from '../models/SetupSteps.svelte';
  import { trainAgainLink } from '../models/train-link.ts';
  import TrainingReport from './TrainingReport.svelte';
  import VersionActions from './VersionActions.svelte';

  let { id }: { id: string } = $props();

  const version = resource((signal) => getVersion(id, signal), { refreshOn: ['version', 'deployment'] });
  const review = resource((signal) => getReview(id, signal), { refreshOn: (event) => event.id === id });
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
      {#if version.value.number > 1}<Button href="/versions/{id}/compare">Compare</Button>{/if}
      {#if review.value}
        <VersionActions
          version={version.value}
          review={review.value}
          onchange={() => Promise.all([version.reload(), review.reload()])}
        />
      {/if}
    {/if}
  {/snippet}
  <Loaded resource={version}>
    {#snippet children(value)}
      {#if value.state === 'draft'}<SetupSteps step={3} />{/if}
      <ErrorNotice error={review.error} retry={review.reload} />
      {#if review.value?.brokenPin}
        <Notice title="It cannot be deployed">{review.value.brokenPin}</Notice>
      {:else if review.value?.state === 'in-review' && !review.value.mayApprove}
        <Notice title="Waiting for an approver">
          {review.value.needsSecondPerson && review.value.authors.length > 0
            ? `Here a second person must approve: someone other than ${review.value.authors.join(' or ')}.`
            : 'It is listed under Approvals.'}
        </Notice>
      {/if}
      <Flags flags={review.value?.flags ?? []} version={value} />
      {#if isBeforeLive(value)}<RehearsalPanel version={value} />{/if}
      <TrainingReport version={value} />
      {#if review.value}<VersionRecord version={value} review={review.value} />{/if}
    {/snippet}
  </Loaded>
</Page>

<script lang="ts">
  import {
    api,
    formatRange,
    resource,
    router,
    session,
    unwrap,
    useZoneOf,
    type Schemas,
  } from '../../lib/index.ts';
  import { JobProgress } from '../../parts/index.ts';
  import { Button, Card, Loaded, Page, StatusBadge } from '../../ui/index.ts';
  import { getModel, getVersion, modelCrumbs } from '../models/queries.ts';
  import UpdateReview from './UpdateReview.svelte';

  let { id }: { id: string } = $props();

  const params = $derived({ path: { id } });
  const detail = resource((signal) => unwrap(api.GET('/api/v1/memory-updates/{id}', { params, signal })), {
    refreshOn: (event) => event.id === id,
  });
  const update = $derived(detail.value);
  const versionId = $derived(update?.versionId);
  const parent = resource((signal) => (versionId ? loadParent(versionId, signal) : undefined));

  async function loadParent(versionId: string, signal: AbortSignal) {
    const version = await getVersion(versionId, signal);
    return { version, model: await getModel(version.modelId, signal) };
  }
  useZoneOf(() => update?.assetId);

  let job = $state<Schemas['Job']>();

  function follow(accepting: Schemas['Job']): void {
    job = accepting;
    scrollTo(0, 0);
  }

  async function lookAgain({ modelId, incidentId }: Schemas['MemoryUpdateDetail']): Promise<void> {
    job = await unwrap(
      api.POST('/api/v1/memory-updates', { body: { modelId, incidentId: incidentId ?? undefined } }),
    );
  }

  const openResult = ({ result }: Schemas['Job']): void =>
    router.navigate(
      result?.versionId ? `/versions/${result.versionId}` : `/memory-updates/${result?.memoryUpdateId}`,
    );
</script>

<Page
  title="Memory update"
  description={update &&
    parent.value &&
    `For version ${parent.value.version.number}, from its running of ${formatRange(update.examined.from, update.examined.to)}.`}
  crumbs={modelCrumbs(parent.value?.model, { inside: true })}
>
  {#snippet badges()}{#if update}<StatusBadge status={update.status} />{/if}{/snippet}
  {#snippet actions()}
    {#if update?.incidentId}<Button href="/incidents/{update.incidentId}">See the incident</Button>{/if}
    {#if update && session.can('operate') && !update.decidedBy}<Button onclick={() => lookAgain(update)}>
        Look again
      </Button>{/if}
  {/snippet}
  {#if job}<Card>
      {#key job.id}<JobProgress jobId={job.id} ondone={openResult} />{/key}
    </Card>{/if}
  <Loaded resource={detail}>
    {#snippet children(shown)}
      <Loaded resource={parent}>
        {#snippet children({ version })}
          {#key shown.id}
            <UpdateReview update={shown} {version} onaccept={follow} onreject={detail.reload} />
          {/key}
        {/snippet}
      </Loaded>
    {/snippet}
  </Loaded>
</Page>

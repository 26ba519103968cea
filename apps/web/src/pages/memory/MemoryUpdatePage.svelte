<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import {
    api,
    formatPercent,
    formatRange,
    plural,
    resource,
    router,
    session,
    unwrap,
    useZoneOf,
    type Schemas,
  } from '../../lib/index.ts';
  import { JobProgress } from '../../parts/index.ts';
  import { Button, Card, Dialog, Loaded, Page, Stats, StatusBadge, TextField } from '../../ui/index.ts';
  import SensitivityChanges from '../governance/SensitivityChanges.svelte';
  import { getModel, getVersion, modelCrumbs } from '../models/queries.ts';
  import CandidatesTable from './CandidatesTable.svelte';
  import MemoryMap from './MemoryMap.svelte';
  import UpdateNotices from './UpdateNotices.svelte';

  let { id }: { id: string } = $props();

  const params = $derived({ path: { id } });
  const detail = resource((signal) => unwrap(api.GET('/api/v1/memory-updates/{id}', { params, signal })), {
    refreshOn: (event) => event.id === id,
  });
  const update = $derived(detail.value);
  const versionId = $derived(update?.versionId);
  const parent = resource((signal) => (versionId ? loadParent(versionId, signal) : undefined));

  async function loadParent(versionId: string, signal: AbortSignal) {
    const [version, memory] = await Promise.all([
      getVersion(versionId, signal),
      unwrap(api.GET('/api/v1/versions/{id}/memory', { params: { path: { id: versionId } }, signal })),
    ]);
    return { version, memory, model: await getModel(version.modelId, signal) };
  }
  useZoneOf(() => update?.assetId);

  const leftOut = new SvelteSet<number>();
  let decision = $state<'accept' | 'reject'>();
  let reason = $state('');
  let job = $state<Schemas['Job']>();

  const isOpen = $derived(update?.status === 'proposed' && session.can('operate'));
  const isChosen = (row: number): boolean =>
    update?.status === 'proposed'
      ? !leftOut.has(row) && !update.candidates[row].barredBy
      : (update?.acceptedRows.includes(row) ?? false);
  const rows = $derived([...(update?.candidates.keys() ?? [])]);
  const chosen = $derived(rows.filter(isChosen));
  const ontoggle = $derived(
    isOpen ? (row: number) => void (leftOut.delete(row) || leftOut.add(row)) : undefined,
  );

  async function decide(): Promise<void> {
    if (decision === 'accept')
      job = await unwrap(
        api.POST('/api/v1/memory-updates/{id}/accept', { params, body: { rows: chosen, reason } }),
      );
    else
      await unwrap(api.POST('/api/v1/memory-updates/{id}/reject', { params, body: { reason } })).then(
        detail.reload,
      );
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
  const change = (before: number, after: number): string =>
    `${formatPercent(before)} → ${formatPercent(after)}`;
</script>

<Page
  title="Memory update"
  description={update &&
    parent.value &&
    `For version ${parent.value.version.number}, from its rows of ${formatRange(update.examined.from, update.examined.to)}.`}
  crumbs={modelCrumbs(parent.value?.model, { inside: true })}
>
  {#snippet badges()}{#if update}<StatusBadge status={update.status} />{/if}{/snippet}
  {#snippet actions()}
    {#if update?.incidentId}<Button href="/incidents/{update.incidentId}">See the incident</Button>{/if}
    {#if update && session.can('operate') && !update.decidedBy}<Button onclick={() => lookAgain(update)}>
        Look again
      </Button>{/if}
    {#if isOpen}
      <Button onclick={() => (decision = 'reject')}>Reject all</Button>
      <Button variant="primary" disabled={chosen.length === 0} onclick={() => (decision = 'accept')}>
        Accept {plural(chosen.length, 'row')}
      </Button>
    {/if}
  {/snippet}
  {#if job}<Card>
      {#key job.id}<JobProgress jobId={job.id} ondone={openResult} />{/key}
    </Card>{/if}
  <Loaded resource={detail}>
    {#snippet children(shown)}
      {@const { before, after, drift, notices } = shown.summary}
      <Loaded resource={parent}>
        {#snippet children({ version, memory })}
          <UpdateNotices update={shown} {version} />
          {#if shown.candidates.length > 0}
            <Stats
              items={[
                {
                  label: 'Coverage',
                  value: change(before.coverage, after.coverage),
                  note: 'Recent rows near one in the memory',
                },
                {
                  label: 'Outside the trained range',
                  value: change(before.outsideRange, after.outsideRange),
                  note: 'Recent rows that go unwatched',
                },
                {
                  label: 'Recent false alarms',
                  value: change(before.inAlarm, after.inAlarm),
                  note: 'Healthy rows in alarm',
                  tone: after.inAlarm > before.inAlarm ? 'warning' : undefined,
                },
                {
                  label: 'Change since approval',
                  value: change(drift.before, drift.after),
                  note: `Of the memory; the bound is ${formatPercent(drift.bound)}`,
                },
              ]}
            />
          {/if}
          <Card
            title="The memory"
            description="Each mark is a row of readings that the model takes as healthy.{isOpen
              ? ' Click a candidate to leave it out.'
              : ''}"
          >
            <MemoryMap
              {memory}
              candidates={shown.candidates}
              units={new Map(version.source.tags.map(({ name, unit }) => [name, unit]))}
              {isChosen}
              {ontoggle}
            />
          </Card>
          {#if shown.candidates.length > 0}
            <Card
              title="Candidate rows"
              description={['The figures on this page are for all of them.', ...notices].join(' ')}
              flush
            >
              {#snippet actions()}
                {#if isOpen}
                  <Button small onclick={() => leftOut.clear()}>All</Button>
                  <Button small onclick={() => rows.forEach((row) => leftOut.add(row))}>None</Button>
                {/if}
              {/snippet}
              <CandidatesTable candidates={shown.candidates} {isChosen} {ontoggle} />
            </Card>
            <SensitivityChanges changes={shown.sensitivity} names={['Before', 'After']} />
          {/if}
        {/snippet}
      </Loaded>
    {/snippet}
  </Loaded>
</Page>

{#if decision}
  <Dialog
    title={decision === 'accept'
      ? `Accept ${chosen.length} of ${plural(rows.length, 'row')}`
      : 'Reject the update'}
    submitLabel={decision === 'accept' ? 'Accept' : 'Reject'}
    danger={decision === 'reject'}
    onsubmit={decide}
    onclose={() => (decision = undefined)}
  >
    <p>
      {decision === 'accept'
        ? 'This makes a new version and submits it for review. The live version stays as it is.'
        : 'These rows will not be proposed again.'}
    </p>
    <TextField label="Reason" rows={2} bind:value={reason} />
  </Dialog>
{/if}

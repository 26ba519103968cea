<!-- A model's health, and the ways in which it keeps up with its machine. -->
<script lang="ts">
  import {
    api,
    formatDuration,
    formatNumber,
    formatPercent,
    formatRange,
    formatTime,
    paged,
    resource,
    router,
    session,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { JobProgress } from '../../parts/index.ts';
  import {
    Button,
    Card,
    ErrorNotice,
    humanize,
    Loaded,
    Notice,
    sortQuery,
    Stats,
    StatusBadge,
    Table,
  } from '../../ui/index.ts';
  import UpdatesTable, { UPDATE_COLUMNS } from '../memory/UpdatesTable.svelte';
  import { expectation } from './expectation.ts';
  import NewNormals from './NewNormals.svelte';
  import PolicyDialog from './PolicyDialog.svelte';

  let { modelId }: { modelId: string } = $props();

  const MODES = { off: 'Off', review: 'Proposed for review', automatic: 'Automatic within bounds' };

  const query = $derived({ modelId });
  const path = $derived({ id: modelId });
  const health = resource(
    (signal) => unwrap(api.GET('/api/v1/model-health', { params: { query }, signal })),
    {
      refreshOn: ['deployment'],
      refreshMs: 60_000,
    },
  );
  const doubts = resource((signal) =>
    unwrap(api.GET('/api/v1/versions/doubts', { params: { query }, signal })),
  );
  const policy = resource(
    (signal) => unwrap(api.GET('/api/v1/models/{id}/policy', { params: { path }, signal })),
    {
      refreshOn: ['memory-update'],
    },
  );
  const updates = paged(
    (cursor, signal) =>
      unwrap(
        api.GET('/api/v1/memory-updates', {
          params: { query: { ...query, ...sortQuery(UPDATE_COLUMNS), cursor, limit: 10 } },
          signal,
        }),
      ),
    { refreshOn: ['memory-update'] },
  );
  const live = $derived(health.value?.items[0]);

  let editing = $state(false);
  let job = $state<Schemas['Job']>();

  const look = async (): Promise<unknown> =>
    (job = await unwrap(api.POST('/api/v1/memory-updates', { body: query })));
  const retrain = async (): Promise<unknown> =>
    (job = await unwrap(api.POST('/api/v1/models/{id}/retrain', { params: { path } })));
  const openResult = ({ result }: Schemas['Job']): void =>
    router.navigate(
      result?.versionId
        ? `/versions/${result.versionId}/compare`
        : `/memory-updates/${result?.memoryUpdateId}`,
    );
</script>

<ErrorNotice error={health.error ?? doubts.error} retry={health.reload} />
{#if live}
  <Stats
    items={[
      { label: 'Watched, last 7 days', value: formatPercent(live.watched), note: 'Of its running time' },
      {
        label: 'In alarm, last 7 days',
        value: formatPercent(live.alarmRate),
        note: `${expectation(live.expectedAlarmRate)}; confirmed faults left out`,
      },
      {
        label: 'Outside the trained range',
        value: formatPercent(live.outsideRange),
        note: 'Of its running time',
      },
      { label: 'Age', value: formatDuration(live.ageMs), note: 'Since the newest row it learned from' },
      {
        label: 'Missing tags',
        value: formatNumber(live.missingTags.length),
        note: `${formatPercent(live.degraded)} of rows lacked one`,
      },
      {
        label: 'False alarms',
        value: formatNumber(live.falseAlarms),
        note: `Reviewed, of version ${live.number}`,
      },
    ]}
  />
  {#each live.concerns as { kind, message }, index (index)}<Notice tone="warning" title={humanize(kind)}>
      {message}
    </Notice>{/each}
{:else if health.value}
  <Notice title="No version is live">
    Health, memory updates and retraining all follow the live version.
  </Notice>
{/if}

<NewNormals query={{ modelId, limit: 3 }} />

{#if doubts.value?.items.length}
  <Card
    title="Rows in doubt"
    description="These versions learned from time that a later verdict called faulty. Train again, or roll back."
    flush
  >
    <Table
      label="Rows in doubt"
      columns={['Version', 'State', 'Time', 'Trained on it', { label: 'Rows in its memory', number: true }]}
      items={doubts.value.items}
    >
      {#snippet row({ versionId, number, state, from, to, reason, trainedOn, memoryRows })}
        <th scope="row"><a class="name" href="/versions/{versionId}">Version {number}</a></th>
        <td><StatusBadge status={state} /></td>
        <td>{formatRange(from, to)}<small class="muted below">{reason}</small></td>
        <td>{trainedOn ? 'Yes' : 'No'}</td>
        <td class="number">{formatNumber(memoryRows)}</td>
      {/snippet}
    </Table>
  </Card>
{/if}

<Card title="Policy">
  {#snippet actions()}
    {#if session.can('operate') && policy.value}
      {#if live}
        <Button small onclick={look}>Look for new rows</Button>
        <Button small onclick={retrain}>Retrain now</Button>
      {/if}
      <Button small onclick={() => (editing = true)}>Change policy</Button>
    {/if}
  {/snippet}
  <div class="stack">
    <Loaded resource={policy}>
      {#snippet children({
        memory,
        retraining,
        memoryCheckedTo,
        memoryNotices,
        retrainingDueAt,
        retrainingNotice,
      })}
        <dl class="facts">
          <dt>Memory updates</dt>
          <dd>
            {MODES[memory.mode]}{#if memory.mode !== 'off'}: a look every {formatDuration(memory.everyMs)},
              with a quarantine of
              {formatDuration(memory.quarantineMs)}{/if}
            {#if memoryCheckedTo}<small class="muted below">
                Last looked up to {formatTime(memoryCheckedTo)}. {memoryNotices.join(' ')}
              </small>{/if}
          </dd>
          <dt>Retraining</dt>
          <dd>
            {retraining.enabled ? `Every ${formatDuration(retraining.everyMs)}` : 'On request'}, on a rolling
            window of
            {formatDuration(retraining.windowMs)}
            {#if retrainingDueAt}<small class="muted below">
                Next on {formatTime(retrainingDueAt)}. {retrainingNotice}
              </small>{/if}
          </dd>
        </dl>
      {/snippet}
    </Loaded>
    {#if job}{#key job.id}<JobProgress jobId={job.id} ondone={openResult} />{/key}{/if}
  </div>
</Card>

<Card title="Memory updates" flush>
  <UpdatesTable {updates}>
    They come from the policy above, or from closing an incident as a new normal.
  </UpdatesTable>
</Card>

{#if editing && policy.value}<PolicyDialog
    policy={policy.value}
    onsaved={policy.reload}
    onclose={() => (editing = false)}
  />{/if}

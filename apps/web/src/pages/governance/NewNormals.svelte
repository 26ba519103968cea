<!-- The teaching of a new normal: how far it has come, and the proof of its candidate. -->
<script lang="ts">
  import type { operations } from '@prodrome/client';
  import {
    api,
    formatPercent,
    formatRange,
    formatTime,
    resource,
    session,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { Badge, Button, Card, ErrorNotice } from '../../ui/index.ts';
  import OtherTags from './OtherTags.svelte';
  import { inTagLabels } from '../../parts/index.ts';

  type Normal = Schemas['NewNormal'];

  let { query }: { query: NonNullable<operations['listNewNormals']['parameters']['query']> } = $props();

  const STATUSES: Record<Normal['status'], string> = {
    collecting: 'Collecting running',
    proposed: 'Candidate made',
    'no-help': 'Would not help',
    withdrawn: 'Withdrawn',
  };

  // As text, so that a new object with the same filters loads nothing.
  const filters = $derived(JSON.stringify(query));
  const normals = resource(
    (signal) =>
      unwrap(
        api.GET('/api/v1/new-normals', { params: { query: JSON.parse(filters) as typeof query }, signal }),
      ),
    { refreshOn: ['new-normal'] },
  );

  const withdraw = (id: string): Promise<unknown> =>
    unwrap(api.POST('/api/v1/new-normals/{id}/withdraw', { params: { path: { id } } })).finally(
      normals.reload,
    );
</script>

<ErrorNotice error={normals.error} retry={normals.reload} />
{#each normals.value?.items.filter(({ status }) => status !== 'withdrawn') ?? [] as normal (normal.id)}
  {@const { id, incidentId, status, finding, proof, versionId } = normal}
  <Card
    title={incidentId ? 'Learning a new normal' : 'Learning after an overhaul'}
    description="Healthy from {formatTime(normal.from)}, on the word of {normal.createdBy}. {normal.reason}"
  >
    {#snippet actions()}
      <Badge tone={status === 'no-help' ? 'warning' : undefined} outline="solid">{STATUSES[status]}</Badge>
      {#if versionId && !query.versionId}
        <Button small variant="primary" href="/versions/{versionId}/compare">Review the candidate</Button>
      {/if}
      {#if status !== 'proposed' && session.can('operate')}<Button small onclick={() => withdraw(id)}>
          Withdraw
        </Button>{/if}
    {/snippet}
    <div class="stack">
      <p>
        {inTagLabels(finding, { source: { tags: proof?.levels.map(({ tag }) => ({ name: tag })) ?? [] } })}
      </p>
      {#if proof}
        <dl class="facts">
          <dt>Tested on</dt>
          <dd>{formatRange(proof.tested.from, proof.tested.to)}</dd>
          <dt>In alarm</dt>
          <dd>
            {formatPercent(proof.before)} before, <strong>{formatPercent(proof.after)}</strong> with the candidate
          </dd>
          {#if versionId}
            <dt>Other tags</dt>
            <dd><OtherTags {versionId} moved={proof.levels.map(({ tag }) => tag)} /></dd>
          {/if}
        </dl>
      {/if}
    </div>
  </Card>
{/each}

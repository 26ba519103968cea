<script lang="ts">
  import { api, plant, resource, unwrap, type Schemas } from '../../lib/index.ts';
  import { Button, Card, ErrorNotice, StatusBadge, Table } from '../../ui/index.ts';

  let { models }: { models: Schemas['AppliedTemplate']['models'] } = $props();

  const jobs = resource(
    async (signal) => {
      const query = { kind: 'train', limit: models.length + 100 };
      const { items } = await unwrap(api.GET('/api/v1/jobs', { params: { query }, signal }));
      return items.filter(({ id }) => models.some(({ jobId }) => jobId === id));
    },
    { refreshMs: (items) => (items?.every(({ finishedAt }) => finishedAt) ? undefined : 1500) },
  );
</script>

<ErrorNotice error={jobs.error} retry={jobs.reload} />
<Card title="New models" flush>
  <Table
    label="New models"
    columns={['Model', 'Training', { label: 'Next step', hidden: true }]}
    items={models}
  >
    {#snippet row({ modelId, assetId, name, jobId })}
      {@const job = jobs.value?.find(({ id }) => id === jobId)}
      <th scope="row">
        <a class="name" href="/models/{modelId}">{name}</a><small class="muted below">
          {plant.pathOf(assetId)}
        </small>
      </th>
      <td>
        {#if jobId}<StatusBadge status={job?.status ?? 'queued'} />{:else}<span class="muted">
            Not started
          </span>{/if}
        {#if job?.error}<small class="prose below">{job.error}</small>{/if}
      </td>
      <td class="number">
        {#if job?.result}
          <Button small href="/versions/{job.result.versionId}">Check and go live</Button>
        {:else if !jobId || job?.error}
          <Button small href="/models/{modelId}/train">Mark healthy time</Button>
        {/if}
      </td>
    {/snippet}
  </Table>
</Card>

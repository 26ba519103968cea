<script lang="ts">
  import { api, plant, resource, unwrap, useZoneOf } from '../../lib/index.ts';
  import { Loaded, Page, StatusBadge } from '../../ui/index.ts';
  import ImportDraft from './ImportDraft.svelte';
  import ImportOutcome from './ImportOutcome.svelte';
  import { STATUS_LOOKS } from './wording.ts';

  let { id }: { id: string } = $props();

  const POLL_MS = 700;
  const record = resource(
    (signal) => unwrap(api.GET('/api/v1/imports/{id}', { params: { path: { id } }, signal })),
    {
      refreshMs: (value) =>
        ['reading', 'storing', 'undoing'].includes(value?.status ?? '') ? POLL_MS : undefined,
      refreshOn: (event) => event.type === 'job' && event.id === jobId,
    },
  );
  const jobId: string | null | undefined = $derived(record.value?.jobId);
  useZoneOf(() => record.value?.assetId);
</script>

<Page
  title={record.value?.fileName ?? 'Import'}
  description={record.value && `For ${plant.pathOf(record.value.assetId) || 'no asset'}`}
  crumbs={[{ label: 'Imports', href: '/imports' }]}
>
  {#snippet badges()}
    {#if record.value}<StatusBadge {...STATUS_LOOKS[record.value.status]} />{/if}
  {/snippet}
  <Loaded resource={record}>
    {#snippet children(detail)}
      {#if detail.outcome}
        <ImportOutcome {detail} outcome={detail.outcome} reload={record.reload} />
      {:else}
        {#key detail.id}<ImportDraft {detail} reload={record.reload} />{/key}
      {/if}
    {/snippet}
  </Loaded>
</Page>

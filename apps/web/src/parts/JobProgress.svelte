<!-- Follows a job to its end. It offers to cancel it, and to retry one that failed. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { api, resource, session, unwrap, type Schemas } from '../lib/index.ts';
  import { Button, Loaded, Notice, Progress } from '../ui/index.ts';

  interface Props {
    jobId: string;
    /** Called once, when the job has succeeded. */
    ondone?: (job: Schemas['Job']) => void;
  }

  let { jobId, ondone }: Props = $props();

  const POLL_MS = 400;
  const id = $derived(jobId);
  const request = $derived({ params: { path: { id } } });
  const job = resource((signal) => unwrap(api.GET('/api/v1/jobs/{id}', { ...request, signal })), {
    refreshMs: (value) => (value?.finishedAt ? undefined : POLL_MS),
  });

  const succeededId = $derived(job.value?.status === 'succeeded' && job.value.id);
  $effect(() => {
    if (succeededId) untrack(() => job.value && ondone?.(job.value));
  });

  const act = (action: 'cancel' | 'retry'): Promise<void> =>
    unwrap(api.POST(`/api/v1/jobs/{id}/${action}`, request)).then(job.reload);
</script>

{#snippet retry()}
  {#if session.can('operate')}<Button small onclick={() => act('retry')}>Try again</Button>{/if}
{/snippet}

<Loaded resource={job}>
  {#snippet children({ title, status, progress, error })}
    {#if status === 'failed'}
      <Notice tone="alarm" title="{title}: failed" urgent actions={retry}>
        <p class="prose">{error}</p>
      </Notice>
    {:else if status === 'cancelled'}
      <Notice title="{title}: cancelled" actions={retry} />
    {:else}
      <div class="row bottom">
        <div class="grow">
          <Progress
            label={status === 'queued' ? `${title}: waiting its turn` : title}
            value={status === 'succeeded' ? 1 : progress}
          />
        </div>
        {#if status !== 'succeeded' && session.can('operate')}<Button small onclick={() => act('cancel')}>
            Cancel
          </Button>{/if}
      </div>
    {/if}
  {/snippet}
</Loaded>

<script lang="ts">
  import { api, router, session, toIso, unwrap, type Schemas } from '../../lib/index.ts';
  import { Button, Dialog, TextField, TimeField } from '../../ui/index.ts';

  let { version, onchange }: { version: Schemas['Version']; onchange: () => unknown } = $props();

  let open = $state(false);
  let reason = $state('');
  let from = $state<number>();

  async function goLive(): Promise<void> {
    const body = {
      versionId: version.id,
      role: 'live' as const,
      reason,
      from: from === undefined ? undefined : toIso(from),
    };
    await unwrap(api.POST('/api/v1/deployments', { body }));
    await onchange();
    router.navigate(`/models/${version.modelId}`);
  }
</script>

{#if session.can('operate') && version.state !== 'live'}
  <Button variant="primary" onclick={() => (open = true)}>Go live</Button>
{/if}

<Dialog title="Make version {version.number} live" submitLabel="Go live" onsubmit={goLive} bind:open>
  <p>It will score new samples and open incidents. A version that is live now is retired.</p>
  <TimeField
    label="Score from"
    hint="Empty starts where the live version has got to, or else at the end of the healthy time."
    bind:value={from}
  />
  <TextField label="Reason" rows={2} bind:value={reason} />
</Dialog>

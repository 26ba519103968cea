<!-- Shown only while there is a version to go back to. -->
<script lang="ts">
  import Undo from '@lucide/svelte/icons/undo-2';
  import { api, resource, toast, unwrap } from '../../lib/index.ts';
  import { Button, Dialog, TextField } from '../../ui/index.ts';
  import { getVersion } from '../models/queries.ts';

  let { modelId, liveId, onchange }: { modelId: string; liveId: string; onchange: () => unknown } = $props();

  const replaces = $derived(liveId);
  const target = resource(async (signal) => {
    const from = replaces;
    const { versionId } = await unwrap(
      api.GET('/api/v1/deployments/rollback', { params: { query: { modelId } }, signal }),
    );
    return versionId ? { from, version: await getVersion(versionId, signal) } : null;
  });

  // Fixed when the dialog opens, so that another person's change meanwhile is refused and not undone.
  let intent = $state.raw<typeof target.value>();
  let reason = $state('');

  async function rollBack(): Promise<void> {
    await unwrap(
      api.POST('/api/v1/deployments/rollback', { body: { modelId, reason, replaces: intent?.from } }),
    );
    toast(`Version ${intent?.version.number} is live again.`);
    await onchange();
  }
</script>

{#if target.value}<Button icon={Undo} onclick={() => ([intent, reason] = [target.value, ''])}>
    Roll back
  </Button>{/if}

{#if intent}
  <Dialog
    title="Roll back to version {intent.version.number}"
    submitLabel="Roll back"
    onsubmit={rollBack}
    onclose={() => (intent = undefined)}
  >
    <p>It takes over from where the live version has got to, and the live version is retired.</p>
    <TextField label="Reason" rows={2} bind:value={reason} />
  </Dialog>
{/if}

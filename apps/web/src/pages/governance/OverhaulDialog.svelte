<script lang="ts">
  import { api, clock, router, toIso, unwrap } from '../../lib/index.ts';
  import { Dialog, DurationField, TextField, TimeField } from '../../ui/index.ts';

  let { modelId, onclose }: { modelId: string; onclose: () => void } = $props();

  let from = $state<number | undefined>(Math.floor(Date.now() / 60_000) * 60_000);
  let collectMs = $state<number | null | undefined>(86_400_000);
  let reason = $state('');

  async function submit(): Promise<void> {
    if (from === undefined) return;
    const body = { modelId, from: toIso(from), collectMs: collectMs ?? 0, reason };
    await unwrap(api.POST('/api/v1/new-normals', { body }));
    router.set({ tab: 'upkeep' });
  }
</script>

<Dialog title="The machine was overhauled" submitLabel="Teach the model" onsubmit={submit} {onclose}>
  <p>
    Running since then counts as healthy. A candidate version learns it and goes to approval. Until that is
    live, the present version watches every tag.
  </p>
  <TimeField label="Back in service" hint="In {clock.zone}." required bind:value={from} />
  <DurationField
    label="Running to collect"
    hint="Long enough to see its usual loads."
    required
    bind:value={collectMs}
  />
  <TextField
    label="What was done"
    maxlength={5000}
    placeholder="New impeller and bearings"
    bind:value={reason}
  />
</Dialog>

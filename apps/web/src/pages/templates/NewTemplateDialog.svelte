<script lang="ts">
  import { untrack } from 'svelte';
  import { api, plant, router, session, unwrap, type Schemas } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import { Dialog, TextField } from '../../ui/index.ts';

  let { model, onclose }: { model: Schemas['Model']; onclose: () => void } = $props();

  const mayShareWithAll = session.user?.wholePlant.includes('operate');
  let name = $state('');
  let description = $state('');
  let assetId = $state(
    untrack(() =>
      mayShareWithAll ? undefined : (plant.get(model.assetId)?.ancestors[0]?.id ?? model.assetId),
    ),
  );

  async function create(): Promise<void> {
    const body = { modelId: model.id, name, description, assetId: assetId ?? null };
    router.navigate(`/templates/${(await unwrap(api.POST('/api/v1/templates', { body }))).id}`);
  }
</script>

<Dialog title="Make a template" submitLabel="Make template" onsubmit={create} {onclose}>
  <p>
    It keeps this model's kinds of tags, detector and settings, for use on sister machines. It holds no
    samples.
  </p>
  <TextField label="Name" hint="Models made from it get this name." required bind:value={name} />
  <TextField label="Description" rows={2} bind:value={description} />
  <AssetField label="Share with" none={mayShareWithAll ? 'Whole plant' : undefined} bind:value={assetId} />
</Dialog>

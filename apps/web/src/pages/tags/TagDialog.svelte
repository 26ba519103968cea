<script lang="ts">
  import { untrack } from 'svelte';
  import { api, unwrap, type Schemas } from '../../lib/index.ts';
  import { AssetField, forgetTagLabels, InterpolationField } from '../../parts/index.ts';
  import { Dialog, DurationField, NumberField, TextField } from '../../ui/index.ts';
  import FormerNames from './FormerNames.svelte';

  let { tag, onsaved, onclose }: { tag: Schemas['Tag']; onsaved: () => unknown; onclose: () => void } =
    $props();
  let { name, unit, description, assetId, signal, lowLimit, highLimit, staleAfterMs, interpolation } = $state(
    untrack(() => ({ ...tag, assetId: tag.assetId ?? undefined })),
  );

  async function save(): Promise<void> {
    const body = {
      name,
      unit,
      description,
      assetId: assetId ?? null,
      signal,
      lowLimit: lowLimit ?? null,
      highLimit: highLimit ?? null,
      staleAfterMs: staleAfterMs || null,
      interpolation,
    };
    await unwrap(api.PATCH('/api/v1/tags/{id}', { params: { path: { id: tag.id } }, body }));
    forgetTagLabels();
    await onsaved();
  }
</script>

<Dialog title="Edit {tag.name}" onsubmit={save} {onclose}>
  <TextField
    label="Name"
    hint="Models follow a new name, and feeds that use a former one still land here."
    required
    maxlength={500}
    bind:value={name}
  />
  <FormerNames tagId={tag.id} />
  <TextField label="Description" bind:value={description} />
  <TextField label="Unit" hint="Changing it converts no stored value." maxlength={50} bind:value={unit} />
  <AssetField label="Asset" none="None" bind:value={assetId} />
  <TextField
    label="Signal"
    hint="What it measures, in a template's words."
    maxlength={200}
    bind:value={signal}
  />
  <NumberField label="Low limit" bind:value={lowLimit} />
  <NumberField
    label="High limit"
    hint="Versions trained from now on take both, unless their model has its own."
    bind:value={highLimit}
  />
  <InterpolationField bind:value={interpolation} />
  <DurationField
    label="Stale after"
    hint="The longest that the tag may be silent. Empty follows its own pace, and is at least a day if it is compressed. Both apply to versions trained from now on."
    bind:value={staleAfterMs}
  />
</Dialog>

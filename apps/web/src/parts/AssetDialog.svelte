<!-- Adds an asset, or edits one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { api, plant, unwrap, type Schemas } from '../lib/index.ts';
  import { Dialog, humanize, SelectField, TextField } from '../ui/index.ts';
  import ZoneField from './ZoneField.svelte';
  import AssetField from './AssetField.svelte';

  type Asset = Schemas['Asset'];

  interface Props {
    /** With an id it is edited; otherwise it gives the fields their first values. */
    asset: Partial<Asset>;
    onsaved?: (asset: Asset) => void;
    onclose: () => void;
  }

  let { asset, onsaved, onclose }: Props = $props();

  const PARENT_KINDS: Record<Asset['kind'], Asset['kind'][]> = {
    site: [],
    unit: ['site'],
    equipment: ['site', 'unit', 'equipment'],
  };

  const listId = $props.id();
  const start = untrack(() => asset);
  let name = $state(start.name ?? '');
  let description = $state(start.description ?? '');
  let kind = $state(start.kind ?? 'equipment');
  let parentId = $state(start.parentId ?? undefined);
  let equipmentType = $state(start.equipmentType ?? '');
  let criticality = $state(start.criticality ?? 'medium');
  let timezone = $state(start.timezone ?? 'UTC');

  const parents = $derived(plant.assets.filter((other) => PARENT_KINDS[kind].includes(other.kind)));
  const parent = $derived(
    parentId === start.parentId && start.id ? parentId : parents.find(({ id }) => id === parentId)?.id,
  );
  const types = $derived(new Set(plant.assets.flatMap((other) => other.equipmentType ?? [])));

  async function save(): Promise<void> {
    const body = {
      name,
      description,
      equipmentType: (kind === 'equipment' && equipmentType.trim()) || null,
      criticality,
      timezone: parent ? undefined : timezone,
    };
    const saved = await unwrap(
      start.id
        ? api.PATCH('/api/v1/assets/{id}', {
            params: { path: { id: start.id } },
            body: { ...body, parentId: parent ?? null },
          })
        : api.POST('/api/v1/assets', { body: { ...body, kind, parentId: parent } }),
    );
    await plant.reload();
    onsaved?.(saved);
  }
</script>

<Dialog
  title={start.id ? `Edit ${start.name}` : 'Add an asset'}
  submitLabel={start.id ? 'Save' : 'Add'}
  onsubmit={save}
  {onclose}
>
  <TextField label="Name" required maxlength={200} bind:value={name} />
  {#if !start.id}
    <SelectField
      label="Kind"
      hint="A site holds units, and a unit holds equipment. Models watch equipment."
      options={(['site', 'unit', 'equipment'] as const).map((value) => ({ value, label: humanize(value) }))}
      bind:value={kind}
    />
  {/if}
  {#if parents.length > 0}
    <AssetField
      label="Part of"
      hint={start.id && 'A move takes along all below it, and changes who may see it.'}
      none="Nothing: it stands at the top"
      kinds={PARENT_KINDS[kind]}
      bind:value={() => parent ?? undefined, (id) => (parentId = id)}
    />
  {/if}
  {#if kind === 'equipment'}
    <TextField
      label="Type"
      hint="Such as coal-mill. Machines of one type share their past incidents."
      list={listId}
      bind:value={equipmentType}
    />
    <datalist id={listId}>
      {#each types as type (type)}<option value={type}></option>{/each}
    </datalist>
    <SelectField
      label="Criticality"
      hint="What its failure would cost. The inbox puts the incidents of critical machines first."
      options={(['high', 'medium', 'low'] as const).map((value) => ({ value, label: humanize(value) }))}
      bind:value={criticality}
    />
  {/if}
  {#if !parent}
    <ZoneField
      hint="Pages show times in it, and files that name no zone are read in it."
      bind:value={timezone}
    />
  {/if}
  <TextField label="Description" rows={2} bind:value={description} />
</Dialog>

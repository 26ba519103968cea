<script lang="ts" module>
  import type { Schemas } from '../../lib/index.ts';

  /** A stored signature to change, or the beginnings of a new one. */
  export type Draft = Partial<Schemas['FaultSignature']>;
</script>

<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import { untrack } from 'svelte';
  import { api, unwrap } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import { Button, Checkbox, Dialog, SelectField, TextField } from '../../ui/index.ts';

  let { draft, ondone, onclose }: { draft: Draft; ondone: () => unknown; onclose: () => void } = $props();

  const { id, revision, ...start } = untrack(() => draft);
  const BLANK: Schemas['Symptom'] = { signal: '', aliases: [], direction: 'high', key: true };
  const DIRECTIONS = [
    { value: 'high', label: 'Runs high' },
    { value: 'low', label: 'Runs low' },
    { value: 'steady', label: 'Stays steady' },
  ] as const;

  const { name = '', equipmentType = '', description = '', advice = '' } = start;
  const words = $state({ name, equipmentType, description, advice });
  let assetId = $state(start.assetId ?? undefined);
  const rows = $state(
    (start.symptoms ?? [BLANK]).map((symptom) => ({ ...symptom, aliases: symptom.aliases.join(', ') })),
  );

  async function save(): Promise<void> {
    const symptoms = rows.map((row) => ({
      ...row,
      aliases: row.aliases
        .split(',')
        .map((alias) => alias.trim())
        .filter(Boolean),
    }));
    const body = { ...words, symptoms };
    await unwrap(
      id
        ? api.PATCH('/api/v1/fault-signatures/{id}', {
            params: { path: { id } },
            body: { ...body, revision },
          })
        : api.POST('/api/v1/fault-signatures', { body: { ...body, assetId: assetId ?? null } }),
    ).finally(ondone);
  }
</script>

<Dialog title={id ? `Edit ${name}` : 'Add a fault'} wide onsubmit={save} {onclose}>
  <div class="fields">
    <TextField label="Name" required maxlength={200} bind:value={words.name} />
    <TextField
      label="Type of machine"
      hint="A word of it, such as fan. Empty for all."
      maxlength={200}
      bind:value={words.equipmentType}
    />
    {#if !id}<AssetField label="Holds for" none="Whole plant" bind:value={assetId} />{/if}
  </div>
  <fieldset class="stack tight">
    <legend>Symptoms</legend>
    <small class="muted">
      A signal stands for each tag whose name or description has its words. The fault is suggested only when a
      key symptom is seen.
    </small>
    {#each rows as row, index (row)}
      <div class="symptom">
        <TextField
          label="Signal {index + 1}"
          hideLabel
          placeholder="Bearing temperature"
          required
          maxlength={200}
          bind:value={row.signal}
        />
        <TextField
          label="Other names of signal {index + 1}"
          hideLabel
          placeholder="Other names, with commas"
          bind:value={row.aliases}
        />
        <SelectField
          label="What signal {index + 1} does"
          hideLabel
          options={DIRECTIONS}
          bind:value={row.direction}
        />
        <Checkbox label="Key" bind:checked={row.key} />
        <Button
          small
          variant="quiet"
          icon={Trash}
          label="Remove symptom {index + 1}"
          onclick={() => rows.splice(index, 1)}
        />
      </div>
    {/each}
    <div>
      <Button small icon={Plus} onclick={() => rows.push({ ...BLANK, aliases: '' })}>Add a symptom</Button>
    </div>
  </fieldset>
  <TextField label="What happens" rows={2} maxlength={5000} bind:value={words.description} />
  <TextField label="What to check" rows={2} maxlength={5000} bind:value={words.advice} />
</Dialog>

<style>
  .symptom {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto auto auto;
    align-items: center;
    gap: 8px;
  }
</style>

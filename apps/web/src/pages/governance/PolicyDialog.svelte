<script lang="ts">
  import { untrack } from 'svelte';
  import { api, unwrap, type Schemas } from '../../lib/index.ts';
  import { Checkbox, Dialog, DurationField, NumberField, SelectField, TextField } from '../../ui/index.ts';

  interface Props {
    policy: Schemas['ModelPolicy'];
    onsaved: () => unknown;
    onclose: () => void;
  }

  let { policy, onsaved, onclose }: Props = $props();

  const MODES = [
    { value: 'off', label: 'Off' },
    { value: 'review', label: 'Propose, for a person to review' },
    { value: 'automatic', label: 'Automatic, within bounds' },
  ] as const;

  const memory = $state(untrack(() => ({ ...policy.memory })));
  const retraining = $state(untrack(() => ({ ...policy.retraining })));
  let reason = $state('');

  async function save(): Promise<void> {
    const params = { path: { id: policy.modelId } };
    await unwrap(api.PATCH('/api/v1/models/{id}/policy', { params, body: { memory, retraining, reason } }));
    await onsaved();
  }
</script>

<Dialog title="How the model keeps up" submitLabel="Save" wide onsubmit={save} {onclose}>
  <SelectField
    label="Memory updates"
    hint="An automatic update goes live only if it raises no flag, and the site asks for no second person."
    options={MODES}
    bind:value={memory.mode}
  />
  {#if memory.mode !== 'off'}
    <div class="fields">
      <DurationField label="Look every" required bind:value={memory.everyMs} />
      <DurationField label="Look back" required bind:value={memory.windowMs} />
      <DurationField
        label="Quarantine"
        hint="How long the machine must run on in good health before a row is learned."
        required
        bind:value={memory.quarantineMs}
      />
      <NumberField label="Most rows in an update" min={1} max={5000} required bind:value={memory.maxRows} />
      <NumberField
        label="Most change without approval (%)"
        hint="Of the memory that a person last approved."
        min={1}
        max={100}
        required
        bind:value={
          () => Math.round(100 * memory.maxDrift) || undefined,
          (percent) => (memory.maxDrift = (percent ?? 0) / 100)
        }
      />
    </div>
  {/if}
  <Checkbox
    label="Retrain on a schedule"
    hint="Each time gives a candidate for review. Nothing goes live by itself."
    bind:checked={retraining.enabled}
  />
  <div class="fields">
    {#if retraining.enabled}<DurationField
        label="Retrain every"
        required
        bind:value={retraining.everyMs}
      />{/if}
    <DurationField
      label="Rolling window"
      hint="Incidents and faults in it are left out."
      required
      bind:value={retraining.windowMs}
    />
    <DurationField
      label="Leave out the newest"
      hint="A fault in it may not show yet."
      required
      bind:value={retraining.holdBackMs}
    />
  </div>
  <TextField label="Reason" bind:value={reason} />
</Dialog>

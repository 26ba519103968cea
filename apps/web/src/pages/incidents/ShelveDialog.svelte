<script lang="ts">
  import { toIso } from '../../lib/index.ts';
  import { Dialog, DurationField, TextField } from '../../ui/index.ts';
  import { nameOf, review, type StepDialogProps } from './review.ts';

  let { incidents, ondone, onclose }: StepDialogProps = $props();

  let lengthMs = $state<number | null | undefined>(8 * 3_600_000);
  let note = $state('');

  const submit = (): Promise<void> =>
    review(incidents, { action: 'shelve', until: toIso(Date.now() + (lengthMs ?? 0)), note }, ondone);
</script>

<Dialog title="Shelve {nameOf(incidents)}" submitLabel="Shelve" onsubmit={submit} {onclose}>
  <DurationField
    label="For how long"
    hint="At most 90 days. An incident comes back sooner if it gets worse."
    required
    bind:value={lengthMs}
  />
  <TextField label="Why" maxlength={5000} placeholder="Waiting for the next outage" bind:value={note} />
</Dialog>

<!-- Says what the typed retention would delete, and saves it only once that is accepted. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { api, resource, toast, unwrap, type Schemas } from '../../lib/index.ts';
  import { Checkbox, Dialog, ErrorNotice, NumberField, TextField } from '../../ui/index.ts';
  import RetentionLoss from './RetentionLoss.svelte';

  interface Props {
    retention: Schemas['Storage']['retention'];
    onsaved: () => Promise<void>;
    onclose: () => void;
  }

  let { retention, onsaved, onclose }: Props = $props();

  const MOST_DAYS = 36_500;
  const PAUSE_MS = 300;
  const DAYS = { min: 1, max: MOST_DAYS, step: 1, placeholder: 'For ever' };

  const present = untrack(() => retention);
  let samplesDays = $state<number | null | undefined>(present.keepSamplesDays);
  let scoresDays = $state<number | null | undefined>(present.keepScoresDays);
  let reason = $state('');

  const changed = (days: number | null | undefined, before: number | null): number | null | undefined =>
    (days ?? null) === before ? undefined : (days ?? null);
  const changes = $derived({
    keepSamplesDays: changed(samplesDays, present.keepSamplesDays),
    keepScoresDays: changed(scoresDays, present.keepScoresDays),
  });

  /** The field itself refuses any other number. */
  const usable = (days: number | null | undefined): number | undefined =>
    days && Number.isInteger(days) && days >= 1 && days <= MOST_DAYS ? days : undefined;
  const preview = resource(async (signal) => {
    const query = {
      keepSamplesDays: usable(changes.keepSamplesDays),
      keepScoresDays: usable(changes.keepScoresDays),
    };
    if (!query.keepSamplesDays && !query.keepScoresDays) return undefined;
    // Typing 365 passes through 3 and 36, which are dear to count.
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    return unwrap(api.GET('/api/v1/storage/retention-preview', { params: { query }, signal }));
  });
  const deletes = $derived(Boolean(preview.value?.samples ?? preview.value?.scores));

  /** Consent is for one answer, and lapses with it. */
  let accepted = $state.raw<Schemas['RetentionPreview']>();
  const confirm = $derived(deletes && accepted === preview.value);

  async function save(): Promise<void> {
    await unwrap(api.PATCH('/api/v1/storage', { body: { ...changes, confirm, reason } }));
    toast('Retention is saved.');
    await onsaved();
  }
</script>

<Dialog
  title="Change retention"
  onsubmit={save}
  submitLabel={deletes ? 'Save and delete' : 'Save'}
  danger={deletes}
  disabled={preview.loading || Boolean(preview.error) || (deletes && !confirm)}
  {onclose}
>
  <NumberField
    label="Days to keep samples"
    hint="Empty keeps them for ever. Training needs them: a year shows a model every season."
    {...DAYS}
    disabled={present.samplesFixed}
    bind:value={samplesDays}
  />
  <NumberField
    label="Days to keep scores"
    hint="Empty keeps them for ever. A model's charts and health show no time before that."
    {...DAYS}
    disabled={present.scoresFixed}
    bind:value={scoresDays}
  />
  <TextField label="Reason" hint="For the audit log." bind:value={reason} />
  <ErrorNotice error={preview.error} retry={preview.reload} />
  <div class="stack" aria-live="polite" aria-busy={preview.loading}>
    {#if preview.loading}
      <p class="muted">Looking at what this would delete…</p>
    {:else if preview.value && deletes}
      <RetentionLoss preview={preview.value} />
      <Checkbox
        label="Delete them for good"
        bind:checked={() => confirm, (on) => (accepted = on ? preview.value : undefined)}
      />
    {:else if preview.value}
      <p>
        Nothing is that old yet. Data will be deleted for good as it reaches that age, and a version trained
        on deleted samples can no longer be reproduced.
      </p>
    {/if}
  </div>
</Dialog>

<!-- Closes incidents with a verdict, or changes the verdict of one that is closed. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import {
    api,
    formatTime,
    FULL_PAGE,
    resource,
    toast,
    toIso,
    toMs,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { Checkbox, CheckList, Dialog, TextField, TimeField } from '../../ui/index.ts';
  import MuteEndField from '../mutes/MuteEndField.svelte';
  import { nameOf, review, VERDICTS, type StepDialogProps, type Verdict } from './review.ts';

  let { incidents, ondone, onclose }: StepDialogProps = $props();

  // As they stood when the dialog opened, so that a change by someone else is noticed and not overwritten.
  const subjects = untrack(() => incidents);
  const only = subjects.length === 1 ? subjects[0] : undefined;
  const isChange = only?.state === 'closed';
  const id = $props.id();

  let verdict = $state<Verdict | null>(only?.verdict ?? null);
  let failureMode = $state(only?.failureMode ?? '');
  let actionTaken = $state(only?.actionTaken ?? '');
  let tags = $state(
    only?.verdict === 'sensor-fault'
      ? only.faultyTags
      : (only?.contributions.slice(0, 1).map(({ tag }) => tag) ?? []),
  );
  let from = $state(only?.verdictFrom ? toMs(only.verdictFrom) : undefined);
  let to = $state(only?.verdictTo ? toMs(only.verdictTo) : undefined);
  let mutes = $state(false);
  let mutedUntil = $state<number>();

  const machineId = subjects.every(({ assetId }) => assetId === subjects[0].assetId)
    ? subjects[0].assetId
    : undefined;
  const library = resource((signal) =>
    unwrap(
      api.GET('/api/v1/fault-signatures', { params: { query: { machineId, limit: FULL_PAGE } }, signal }),
    ),
  );
  const hasTimes = $derived(
    only && (verdict === 'confirmed-fault' || verdict === 'sensor-fault' || verdict === 'new-normal'),
  );

  async function submit(): Promise<void> {
    if (!verdict) return;
    const body: Schemas['VerdictInput'] = {
      verdict,
      failureMode,
      actionTaken: only || actionTaken ? actionTaken : undefined,
      tags: only && verdict === 'sensor-fault' ? tags : undefined,
      mute:
        verdict === 'sensor-fault' && mutes
          ? { until: mutedUntil === undefined ? null : toIso(mutedUntil) }
          : undefined,
      from: hasTimes && from !== undefined ? toIso(from) : undefined,
      to: hasTimes && to !== undefined ? toIso(to) : undefined,
    };
    if (!only || !isChange) return review(subjects, { action: 'close', verdict: body }, ondone);
    const params = { path: { id: only.id } };
    await unwrap(
      api.POST('/api/v1/incidents/{id}/change-verdict', {
        params,
        body: { ...body, revision: only.revision },
      }),
    );
    await ondone();
    toast('The verdict was changed.');
  }
</script>

<Dialog
  title="{isChange ? 'Change the verdict of' : 'Close'} {nameOf(subjects)}"
  submitLabel={isChange ? 'Change verdict' : 'Close with this verdict'}
  disabled={verdict === 'sensor-fault' && only && tags.length === 0}
  wide
  onsubmit={submit}
  {onclose}
>
  <fieldset>
    <legend>What was it?</legend>
    <div class="verdicts">
      {#each Object.entries(VERDICTS) as [value, { label, effect }] (value)}
        <label>
          <input type="radio" name={id} {value} required bind:group={verdict} />
          <strong>{label}</strong>
          <small class="muted">{effect}</small>
        </label>
      {/each}
    </div>
  </fieldset>

  {#if verdict === 'confirmed-fault'}
    <TextField label="Failure mode" required maxlength={200} list="{id}-modes" bind:value={failureMode} />
    <datalist id="{id}-modes">
      {#each new Set(library.value?.items.map(({ name }) => name)) as name (name)}<option value={name}
        ></option>{/each}
    </datalist>
  {:else if verdict === 'sensor-fault' && only}
    <CheckList
      label="Faulty sensors"
      options={only.contributions.map(({ tag, label }) => ({
        value: tag,
        label,
        note: label === tag ? null : tag,
      }))}
      bind:value={tags}
    />
  {:else if verdict === 'sensor-fault'}
    <p class="muted">The leading tag of each incident is marked.</p>
  {/if}
  {#if verdict === 'sensor-fault'}
    <Checkbox
      label="Also mute the faulty sensors"
      hint="Models go on without them. Do this if they are still broken."
      bind:checked={mutes}
    />
    {#if mutes}<MuteEndField bind:value={mutedUntil} />{/if}
  {/if}
  {#if only && hasTimes}
    <div class="fields">
      <TimeField
        label="Began"
        hint="If empty, the first alarm: {formatTime(only.startedAt)}."
        bind:value={from}
      />
      <TimeField
        label={verdict === 'confirmed-fault' ? 'Failed, or was stopped' : 'Ended'}
        hint={only.endedAt
          ? `If empty, the last alarm: ${formatTime(only.endedAt)}.`
          : 'If empty, when the alarm ends.'}
        bind:value={to}
      />
    </div>
  {/if}
  <TextField
    label="What was found and done"
    hint="Whoever meets a similar incident will see this."
    rows={3}
    maxlength={5000}
    bind:value={actionTaken}
  />
</Dialog>

<style>
  .verdicts {
    overflow: clip;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  label {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    column-gap: 10px;
    padding: 7px 12px;
    cursor: pointer;
  }

  label + label {
    border-top: 1px solid var(--line);
  }

  label:has(:checked) {
    background: var(--accent-soft);
  }

  label small {
    grid-column: 2;
  }
</style>

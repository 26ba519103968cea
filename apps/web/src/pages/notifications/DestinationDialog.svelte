<script lang="ts">
  import { untrack } from 'svelte';
  import { api, unwrap, type Schemas } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import {
    CheckList,
    Checkbox,
    Dialog,
    DurationField,
    Field,
    NumberField,
    SelectField,
    TextField,
  } from '../../ui/index.ts';
  import { EVENT_NAMES } from './event-names.ts';
  import { KINDS } from './kinds.ts';

  type Destination = Schemas['Destination'];

  interface Props {
    /** Without one, it adds a destination. */
    destination?: Destination;
    /** Gets a new webhook's secret. */
    ondone: (secret: string | null) => void;
    onclose: () => void;
  }
  const { destination, ondone, onclose }: Props = $props();

  const given = untrack(() => destination);
  let kind = $state(given?.kind ?? 'email');
  let name = $state(given?.name ?? '');
  /** A chat's stored address is never shown, and stays unless another is entered. */
  const hasSecretAddress = given !== undefined && given.kind !== 'webhook';
  let url = $state(hasSecretAddress ? '' : (given?.url ?? ''));
  let recipients = $state(given?.recipients.join(', ') ?? '');
  let assetId = $state(given?.assetId ?? undefined);
  let minLevel = $state<Destination['minLevel']>(given?.minLevel ?? 'warning');
  let events = $state<string[]>(given?.events ?? Object.keys(EVENT_NAMES));
  let includeHistory = $state(given?.includeHistory ?? false);
  let groupEvents = $state(given?.groupEvents ?? true);
  let messages = $state<number | null | undefined>(given ? given.rateLimit?.messages : 20);
  let windowMs = $state<number | null | undefined>(given?.rateLimit?.windowMs ?? 15 * 60_000);
  let dailyReportAt = $state(given?.dailyReportAt ?? '');
  let enabled = $state(given?.enabled ?? true);

  async function save(): Promise<void> {
    const target =
      kind !== 'email'
        ? { url: url || undefined }
        : { recipients: recipients.split(/[\s,;]+/).filter(Boolean) };
    const body = {
      name,
      ...target,
      assetId: assetId ?? null,
      minLevel,
      events: events as Destination['events'],
      includeHistory,
      groupEvents,
      rateLimit: messages && windowMs ? { messages, windowMs } : null,
      dailyReportAt: dailyReportAt || null,
      enabled,
    };
    if (!given)
      return ondone((await unwrap(api.POST('/api/v1/destinations', { body: { ...body, kind } }))).secret);
    await unwrap(api.PATCH('/api/v1/destinations/{id}', { params: { path: { id: given.id } }, body }));
    ondone(null);
  }
</script>

<Dialog
  title={given ? 'Change the destination' : 'Add a destination'}
  submitLabel="Save"
  onsubmit={save}
  {onclose}
>
  <TextField label="Name" required bind:value={name} />
  <SelectField
    label="Kind"
    disabled={Boolean(given)}
    bind:value={kind}
    options={Object.entries(KINDS).map(([value, { label }]) => ({ value: value as typeof kind, label }))}
  />
  {#if kind !== 'email'}
    <TextField
      label="Address"
      type="url"
      required={!hasSecretAddress}
      placeholder={hasSecretAddress ? 'Unchanged' : undefined}
      hint={KINDS[kind].hint}
      bind:value={url}
    />
  {:else}
    <TextField label="Recipients" required hint="Separate addresses with commas." bind:value={recipients} />
  {/if}
  <AssetField label="Part of the plant" none="Whole plant" bind:value={assetId} />
  <SelectField
    label="Incidents"
    bind:value={minLevel}
    options={[
      { value: 'warning', label: 'Warnings and alarms' },
      { value: 'alarm', label: 'Alarms only' },
    ]}
  />
  <CheckList
    label="Send when"
    options={Object.entries(EVENT_NAMES).map(([value, label]) => ({ value, label }))}
    bind:value={events}
  />
  <Checkbox label="One message for machines of a unit that alarm together" bind:checked={groupEvents} />
  <div class="fields">
    <NumberField
      label="Most messages"
      hint="The rest come in a summary. Empty is no limit."
      min={1}
      step={1}
      bind:value={messages}
    />
    {#if messages}<DurationField label="In any period of" required bind:value={windowMs} />{/if}
  </div>
  <Field
    label="Daily report at"
    hint="What opened, got worse, ended or went blind. In the site's time; empty is none."
  >
    {#snippet children(control)}<input type="time" {...control} bind:value={dailyReportAt} />{/snippet}
  </Field>
  <Checkbox label="Also for incidents found in old history" bind:checked={includeHistory} />
  <Checkbox label="Switched on" bind:checked={enabled} />
</Dialog>

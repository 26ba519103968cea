<script lang="ts">
  import { untrack } from 'svelte';
  import { api, unwrap, type Schemas } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import { CheckList, Checkbox, Dialog, SelectField, TextField } from '../../ui/index.ts';
  import { EVENT_NAMES } from './event-names.ts';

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
  let kind = $state<'email' | 'webhook'>(given?.url ? 'webhook' : 'email');
  let name = $state(given?.name ?? '');
  let url = $state(given?.url ?? '');
  let recipients = $state(given?.recipients.join(', ') ?? '');
  let assetId = $state(given?.assetId ?? undefined);
  let minLevel = $state<Destination['minLevel']>(given?.minLevel ?? 'warning');
  let events = $state<string[]>(given?.events ?? Object.keys(EVENT_NAMES));
  let includeHistory = $state(given?.includeHistory ?? false);
  let enabled = $state(given?.enabled ?? true);

  async function save(): Promise<void> {
    const target = kind === 'webhook' ? { url } : { recipients: recipients.split(/[\s,;]+/).filter(Boolean) };
    const body = {
      name,
      ...target,
      assetId: assetId ?? null,
      minLevel,
      events: events as Destination['events'],
      includeHistory,
      enabled,
    };
    if (!given) return ondone((await unwrap(api.POST('/api/v1/destinations', { body }))).secret);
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
    options={[
      { value: 'email', label: 'Email' },
      { value: 'webhook', label: 'Webhook' },
    ]}
  />
  {#if kind === 'webhook'}
    <TextField
      label="Address"
      type="url"
      required
      hint="It is sent signed JSON. Redirects are not followed."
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
  <Checkbox label="Also for incidents found in old history" bind:checked={includeHistory} />
  <Checkbox label="Switched on" bind:checked={enabled} />
</Dialog>

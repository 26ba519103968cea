<script lang="ts">
  import { untrack } from 'svelte';
  import { api, unwrap } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import { Checkbox, Dialog, DurationField, Fold, SelectField, TextField } from '../../ui/index.ts';
  import { KINDS, changeConnector, type Connector } from './connectors.ts';

  interface Props {
    /** Without one, a new connector is added. */
    connector?: Connector;
    ondone: (saved: Connector) => unknown;
    onclose: () => void;
  }

  let { connector, ondone, onclose }: Props = $props();

  const KIND_OPTIONS = (['opcua', 'mqtt', 'sparkplug'] as const).map((value) => ({
    value,
    label: KINDS[value].label,
  }));
  const QUALITY_OPTIONS = [
    { value: 'guess', label: 'Guess for each topic' },
    { value: 'opc-da', label: 'Classic OPC: 192 is good, 0 is bad' },
    { value: 'opc-ua', label: 'OPC UA: 0 is good' },
    { value: 'none', label: 'None: such numbers are readings' },
  ] as const;
  const SECURITY_OPTIONS = [
    { value: 'sign-and-encrypt', label: 'Sign and encrypt' },
    { value: 'sign', label: 'Sign' },
    { value: 'none', label: 'None' },
  ] as const;

  const before = untrack(() => connector);
  const was = before?.options;
  let kind = $state(before?.kind ?? 'opcua');
  let assetId = $state<string>();
  let name = $state(before?.name ?? '');
  let url = $state(before?.url ?? '');
  let username = $state(before?.username ?? '');
  let password = $state('');
  let topics = $state(was?.topics.join('\n') ?? '');
  let steadyMs = $state<number | null | undefined>(was ? was.repeatMs || undefined : 60_000);
  let samplingMs = $state<number | null | undefined>(was?.samplingMs ?? 1_000);
  const options = $state({
    security: was?.security ?? 'sign-and-encrypt',
    tagPrefix: was?.tagPrefix ?? '',
    caCertificate: was?.caCertificate ?? '',
    qualityScheme: was?.qualityScheme ?? 'guess',
    requestRebirth: was?.requestRebirth ?? true,
  });

  async function save(): Promise<void> {
    const body = {
      name,
      url,
      username,
      password: username ? password || undefined : '',
      options: {
        ...options,
        topics: topics
          .split('\n')
          .map((topic) => topic.trim())
          .filter(Boolean),
        repeatMs: steadyMs ?? 0,
        samplingMs: samplingMs ?? undefined,
      },
    };
    await ondone(
      await (before
        ? changeConnector(before, body)
        : unwrap(api.POST('/api/v1/connectors', { body: { ...body, kind, assetId } }))),
    );
  }
</script>

<Dialog title={before ? 'Change the connector' : 'Add a connector'} onsubmit={save} {onclose}>
  <TextField label="Name" required maxlength={200} bind:value={name} />
  {#if !before}
    <SelectField label="Kind" options={KIND_OPTIONS} bind:value={kind} />
    <AssetField
      label="Part of the plant"
      none="Whole plant"
      hint="New tags go here. It cannot write to tags elsewhere."
      bind:value={assetId}
    />
  {/if}
  <TextField label="Address" required placeholder={KINDS[kind].example} bind:value={url} />
  {#if kind === 'opcua'}
    <SelectField label="Security" options={SECURITY_OPTIONS} bind:value={options.security} />
  {:else}
    <TextField
      label="Topics"
      rows={2}
      required={kind === 'mqtt'}
      placeholder={kind === 'mqtt' ? 'plant/unit-1/#' : 'spBv1.0/#'}
      hint="One a line. + stands for one level, and # for all the rest."
      bind:value={topics}
    />
  {/if}
  {#if kind === 'mqtt'}
    <SelectField label="Quality numbers" options={QUALITY_OPTIONS} bind:value={options.qualityScheme} />
  {/if}
  <div class="fields">
    <TextField
      label="User name"
      autocomplete="off"
      hint="Empty connects anonymously."
      bind:value={username}
    />
    <TextField
      label="Password"
      type="password"
      autocomplete="new-password"
      hint={before?.hasPassword ? 'Empty keeps the stored one.' : 'Stored encrypted, and never shown.'}
      bind:value={password}
    />
  </div>
  <Fold title="More settings">
    {#if kind === 'opcua'}
      <DurationField label="Sampling interval" required bind:value={samplingMs} />
    {:else}
      <TextField
        label="Tag prefix"
        maxlength={100}
        hint="Put before each tag's name."
        bind:value={options.tagPrefix}
      />
      <TextField
        label="Certificate authority"
        rows={3}
        placeholder="-----BEGIN CERTIFICATE-----"
        hint="For an mqtts broker whose certificate is signed by your own authority."
        bind:value={options.caCertificate}
      />
    {/if}
    {#if kind !== 'mqtt'}
      <DurationField
        label="Store steady values every"
        hint="The source sends only changes, so a steady tag would go stale. Empty is never."
        bind:value={steadyMs}
      />
    {/if}
    {#if kind === 'sparkplug'}
      <Checkbox
        label="Ask for missed birth messages"
        hint="The only message that Prodrome ever publishes."
        bind:checked={options.requestRebirth}
      />
    {/if}
  </Fold>
</Dialog>

<script lang="ts">
  import { untrack } from 'svelte';
  import { api, unwrap } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import { Dialog, SelectField, TextField } from '../../ui/index.ts';
  import MoreSettings from './MoreSettings.svelte';
  import SignInFields from './SignInFields.svelte';
  import TableFields from './TableFields.svelte';
  import { KINDS, changeConnector, type Connector, type Options } from './connectors.ts';

  interface Props {
    /** Without one, a new connector is added. */
    connector?: Connector;
    /** The options that the form starts with. */
    starting: Connector['options'];
    ondone: (saved: Connector) => unknown;
    onclose: () => void;
  }

  let { connector, starting, ondone, onclose }: Props = $props();

  const KIND_OPTIONS = (Object.keys(KINDS) as Connector['kind'][]).map((value) => ({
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

  const SET_ELSEWHERE = ['nodes', 'serverFingerprint'];

  const before = untrack(() => connector);
  const was = untrack(() => starting);
  let kind = $state(before?.kind ?? 'opcua');
  let assetId = $state<string>();
  let name = $state(before?.name ?? '');
  let url = $state(before?.url ?? '');
  let username = $state(before?.username ?? '');
  let password = $state('');
  let topics = $state(was.topics.join('\n'));
  let options = $state(
    Object.fromEntries(Object.entries(was).filter(([option]) => !SET_ELSEWHERE.includes(option))) as Options,
  );

  async function save(): Promise<void> {
    const body = {
      name,
      url,
      username,
      password: username || options.authentication === 'bearer' ? password || undefined : '',
      options: {
        ...options,
        topics: topics
          .split('\n')
          .map((topic) => topic.trim())
          .filter(Boolean),
      },
    };
    await ondone(
      await (before
        ? changeConnector(before, body)
        : unwrap(api.POST('/api/v1/connectors', { body: { ...body, kind, assetId } }))),
    );
  }
</script>

<Dialog
  title={before ? 'Change the connector' : 'Add a connector'}
  wide={kind === 'sql'}
  onsubmit={save}
  {onclose}
>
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
  {:else if !KINDS[kind].node}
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
  <SignInFields
    {kind}
    hasPassword={before?.hasPassword}
    bind:authentication={options.authentication}
    bind:username
    bind:password
  />
  {#if kind === 'sql'}<TableFields bind:options />{/if}
  <MoreSettings {kind} bind:options />
</Dialog>

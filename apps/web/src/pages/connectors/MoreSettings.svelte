<script lang="ts">
  import { Checkbox, DurationField, Fold, NumberField, TextField } from '../../ui/index.ts';
  import { KINDS, type Connector, type Options } from './connectors.ts';

  let { kind, options = $bindable() }: { kind: Connector['kind']; options: Options } = $props();
</script>

<Fold title="More settings">
  {#if kind === 'opcua'}
    <DurationField label="Sampling interval" required bind:value={options.samplingMs} />
  {:else if KINDS[kind].node}
    <DurationField label="Look for new values every" required bind:value={options.pollMs} />
  {:else}
    <TextField
      label="Tag prefix"
      maxlength={100}
      hint="Put before each tag's name."
      bind:value={options.tagPrefix}
    />
  {/if}
  {#if KINDS[kind].node}
    <DurationField
      label="Overlap"
      required
      hint="How much history is read again, for values that came late."
      bind:value={options.overlapMs}
    />
    <NumberField
      label="Requests a second"
      required
      min={0.1}
      max={1000}
      hint="The most that following, and a backfill, each ask of the historian."
      bind:value={options.requestsPerSecond}
    />
  {/if}
  {#if kind === 'sql'}
    <Checkbox
      label="Encrypt the connection"
      hint="The server's certificate must be valid."
      bind:checked={options.tls}
    />
  {/if}
  {#if kind !== 'opcua'}
    <TextField
      label="Certificate authority"
      rows={3}
      placeholder="-----BEGIN CERTIFICATE-----"
      hint="For a server whose certificate is signed by your own authority."
      bind:value={options.caCertificate}
    />
  {/if}
  {#if kind === 'opcua' || kind === 'sparkplug'}
    <DurationField
      label="Store steady values every"
      hint="The source sends only changes, so a steady tag would go stale. Empty is never."
      bind:value={() => options.repeatMs || undefined, (ms) => (options.repeatMs = ms ?? 0)}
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

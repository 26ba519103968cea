<!-- Where a SQL connector finds its samples. -->
<script lang="ts">
  import { InterpolationField, ZoneField } from '../../parts/index.ts';
  import { DurationField, SelectField, TextField } from '../../ui/index.ts';
  import type { Options } from './connectors.ts';

  let { options = $bindable() }: { options: Options } = $props();

  const LAYOUTS = [
    { value: 'long', label: 'Long: a row for each sample' },
    { value: 'wide', label: 'Wide: a column for each tag' },
    { value: 'ignition', label: "Ignition's tag history" },
  ] as const;
</script>

<SelectField label="Layout" options={LAYOUTS} bind:value={options.layout} />
{#if options.layout !== 'ignition'}
  <div class="fields">
    <TextField label="Table or view" required maxlength={200} bind:value={options.table} />
    <TextField label="Time column" required maxlength={200} bind:value={options.timeColumn} />
  </div>
  {#if options.layout === 'long'}
    <div class="fields">
      <TextField label="Tag column" required maxlength={200} bind:value={options.tagColumn} />
      <TextField label="Value column" required maxlength={200} bind:value={options.valueColumn} />
    </div>
    <div class="fields">
      <TextField
        label="Quality column"
        hint="If there is one."
        maxlength={200}
        bind:value={options.qualityColumn}
      />
      <TextField
        label="Good qualities"
        hint="Any other makes a bad sample."
        disabled={!options.qualityColumn}
        bind:value={() => options.goodQualities.join(), (text) => (options.goodQualities = text.split(','))}
      />
    </div>
  {/if}
  <ZoneField hint="Needed if the time column has no zone." none="Not stated" bind:value={options.timezone} />
  <InterpolationField bind:value={options.interpolation} />
{/if}
{#if options.layout === 'ignition' || options.interpolation}
  <DurationField
    label="Longest silence"
    hint="After how long a steady value is stored again, if you know. It applies to tags that are chosen from now on."
    bind:value={() => options.staleAfterMs, (ms) => (options.staleAfterMs = ms || null)}
  />
{/if}

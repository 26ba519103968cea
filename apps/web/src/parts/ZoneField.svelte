<script lang="ts">
  import { SelectField } from '../ui/index.ts';

  interface Props {
    value: string;
    hint: string;
    /** Offers the empty text, by this name. */
    none?: string;
  }

  let { value = $bindable(), hint, none }: Props = $props();

  const ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone')];
  const names = $derived([...new Set([...(none ? [''] : []), ...ZONES, value])]);
</script>

<SelectField
  label="Time zone"
  {hint}
  options={names.map((name) => ({ value: name, label: name || (none ?? '') }))}
  bind:value
/>

<script lang="ts">
  import type { Schemas } from '../lib/index.ts';
  import { SelectField } from '../ui/index.ts';

  let { value = $bindable() }: { value: Schemas['Tag']['interpolation'] } = $props();
</script>

<SelectField
  label="Compression"
  hint="A compressed tag has a sample only when its value has moved. It never counts as stuck."
  options={[
    { value: null, label: 'None: a sample at every scan' },
    { value: 'step', label: 'Compressed, and steps between samples' },
    { value: 'ramp', label: 'Compressed, and ramps between samples' },
  ]}
  bind:value
/>

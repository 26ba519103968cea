<script lang="ts">
  import { TimeField } from '../../ui/index.ts';

  let { value = $bindable() }: { value: number | undefined } = $props();
</script>

<TimeField
  label="Muted until"
  hint="If empty, until someone marks it as repaired. A reminder is sent when it expires, or every 30 days."
  bind:value
/>

<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { setField } from './field-props.ts';
  import ObjectFields from './ObjectFields.svelte';
  import SchemaField from './SchemaField.svelte';

  let { value = $bindable(), ...rest }: ComponentProps<typeof ObjectFields> = $props();

  setField(SchemaField);
</script>

<ObjectFields bind:value {...rest} />

<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field from './Field.svelte';
  import type { FieldProps } from './types.ts';

  interface Props extends FieldProps, Omit<HTMLInputAttributes, 'value' | 'type'> {
    /** Undefined while the field is empty. */
    value: number | null | undefined;
  }

  let { label, hint, error, hideLabel, value = $bindable(), ...rest }: Props = $props();
</script>

<Field {label} {hint} {error} {hideLabel}>
  {#snippet children(control)}
    <input
      type="number"
      step="any"
      {...control}
      {...rest}
      bind:value={() => value, (next) => (value = next ?? undefined)}
    />
  {/snippet}
</Field>

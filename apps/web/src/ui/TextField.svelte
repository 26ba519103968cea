<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field from './Field.svelte';
  import type { FieldProps } from './types.ts';

  interface Props extends FieldProps, Omit<HTMLInputAttributes, 'value'> {
    value: string | null | undefined;
    /** More than one makes it a text area. */
    rows?: number;
  }

  let { label, hint, error, hideLabel, value = $bindable(), rows = 1, ...rest }: Props = $props();
</script>

<Field {label} {hint} {error} {hideLabel}>
  {#snippet children(control)}
    {#if rows > 1}
      {@const { required, placeholder, maxlength, disabled } = rest}
      <textarea {...control} {rows} {required} {placeholder} {maxlength} {disabled} bind:value></textarea>
    {:else}
      <input autocomplete="off" {...control} {...rest} bind:value />
    {/if}
  {/snippet}
</Field>

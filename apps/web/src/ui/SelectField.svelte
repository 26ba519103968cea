<script lang="ts" generics="Value">
  import Field from './Field.svelte';
  import type { FieldProps, Option } from './types.ts';

  interface Props extends FieldProps {
    value: Value;
    options: readonly Option<Value>[];
    /** Shown until something is chosen. */
    placeholder?: string;
    required?: boolean;
    disabled?: boolean;
    onchange?: (value: Value) => void;
  }

  let {
    value = $bindable(),
    options,
    placeholder = 'Choose…',
    required,
    disabled,
    onchange,
    ...field
  }: Props = $props();

  const chosen = $derived(options.findIndex((option) => option.value === value));

  function choose(index: string): void {
    const next = options[Number(index)].value;
    value = next;
    onchange?.(next);
  }
</script>

<Field {...field}>
  {#snippet children(control)}
    <select {...control} {required} {disabled} bind:value={() => (chosen < 0 ? '' : String(chosen)), choose}>
      {#if chosen < 0}<option value="" disabled>{placeholder}</option>{/if}
      {#each options as option, index (index)}<option value={String(index)}>{option.label}</option>{/each}
    </select>
  {/snippet}
</Field>

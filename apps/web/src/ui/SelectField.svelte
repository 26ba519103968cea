<script lang="ts" generics="Value">
  import Search from '@lucide/svelte/icons/search';
  import { tick } from 'svelte';
  import Button from './Button.svelte';
  import Field from './Field.svelte';
  import OptionSearch from './OptionSearch.svelte';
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

  const SHORT_LIST = 12;

  const chosen = $derived(options.findIndex((option) => option.value === value));

  let searching = $state(false);
  let select = $state<HTMLSelectElement>();

  function choose(option: Option<Value>): void {
    value = option.value;
    onchange?.(option.value);
  }

  async function endSearch(refocus: boolean): Promise<void> {
    // The search loses the focus as it is taken out of the page, when no state may change.
    await Promise.resolve();
    searching = false;
    await tick();
    if (refocus) select?.focus();
  }

  function take(option: Option<Value>): void {
    choose(option);
    void endSearch(true);
  }
</script>

<Field {...field}>
  {#snippet children(control)}
    <div class="picker">
      {#if searching}
        <OptionSearch id={control.id} {options} onchoose={take} onclose={endSearch} />
      {:else}
        <select
          bind:this={select}
          {...control}
          {required}
          {disabled}
          bind:value={() => (chosen < 0 ? '' : String(chosen)), (index) => choose(options[Number(index)])}
        >
          {#if chosen < 0}<option value="" disabled>{placeholder}</option>{/if}
          {#each options as option, index (index)}<option value={String(index)}>{option.label}</option>{/each}
        </select>
        {#if options.length > SHORT_LIST && !disabled}
          <Button
            icon={Search}
            label="Search the choices"
            aria-controls={control.id}
            onclick={() => (searching = true)}
          />
        {/if}
      {/if}
    </div>
  {/snippet}
</Field>

<style>
  .picker {
    position: relative;
    display: flex;
    gap: 4px;
  }

  select {
    flex: 1;
  }
</style>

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
  /** Drawing more than these would hold up the page, so they wait until someone turns to the field. */
  const LONG_LIST = 500;

  const chosen = $derived(options.findIndex((option) => option.value === value));

  let approached = $state(false);
  let searching = $state(false);
  let select = $state<HTMLSelectElement>();

  const drawn = $derived(
    approached || options.length <= LONG_LIST ? [...options.keys()] : chosen < 0 ? [] : [chosen],
  );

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
          onfocus={() => (approached = true)}
          onpointerdown={() => (approached = true)}
          bind:value={() => (chosen < 0 ? '' : String(chosen)), (index) => choose(options[Number(index)])}
        >
          {#if chosen < 0}<option value="" disabled>{placeholder}</option>{/if}
          {#each drawn as index (index)}<option value={String(index)}>{options[index].label}</option>{/each}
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

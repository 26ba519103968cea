<script lang="ts">
  import { matching } from '../lib/index.ts';
  import Button from './Button.svelte';
  import type { Option } from './types.ts';

  interface Props {
    label: string;
    hint?: string;
    options: readonly (Option<string> & { note?: string | null })[];
    value: string[];
  }

  let { label, hint, options, value = $bindable() }: Props = $props();

  const SHORT_LIST = 8;
  const MOST_SHOWN = 300;

  let filter = $state('');
  const matches = $derived(matching(options, filter, (option) => [option.label, option.note]));
  const chosen = $derived(new Set(value));

  function set(values: string[], on: boolean): void {
    value = on
      ? [...value, ...values.filter((one) => !chosen.has(one))]
      : value.filter((one) => !values.includes(one));
  }

  const setMatches = (on: boolean): void =>
    set(
      matches.map((option) => option.value),
      on,
    );
</script>

<fieldset>
  <legend>{label}</legend>
  <div class="box">
    {#if options.length > SHORT_LIST}
      <div class="row tools">
        <input
          class="grow"
          type="search"
          aria-label="Filter {label}"
          placeholder="Filter"
          bind:value={filter}
          onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
        <small class="muted">{value.length} of {options.length}</small>
        <Button small variant="quiet" onclick={() => setMatches(true)}>All</Button>
        <Button small variant="quiet" onclick={() => setMatches(false)}>None</Button>
      </div>
    {/if}
    <div class="options">
      {#each matches.slice(0, MOST_SHOWN) as option (option.value)}
        <label>
          <input
            type="checkbox"
            bind:checked={() => chosen.has(option.value), (on) => set([option.value], on)}
          />
          <span>
            {option.label}
            {#if option.note}<small class="muted below">{option.note}</small>{/if}
          </span>
        </label>
      {:else}
        <p class="muted">{filter ? 'Nothing matches.' : 'Nothing to choose from.'}</p>
      {/each}
      {#if matches.length > MOST_SHOWN}
        <p class="muted">Filter to see the other {matches.length - MOST_SHOWN}.</p>
      {/if}
    </div>
  </div>
  {#if hint}<small class="muted hint">{hint}</small>{/if}
</fieldset>

<style>
  .box {
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }

  .tools {
    flex-wrap: nowrap;
    gap: 4px;
    padding: 2px 6px 2px 2px;
    border-bottom: 1px solid var(--line);
  }

  .tools input {
    border-color: transparent;
  }

  .options {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(270px, 100%), 1fr));
    max-height: 300px;
    overflow-y: auto;
    padding: 4px;
  }

  label,
  p {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: calc(var(--control) - 4px);
    padding: 4px 8px;
    border-radius: 4px;
    line-height: 1.35;
    overflow-wrap: anywhere;
  }

  label:hover {
    background: var(--hover);
    cursor: pointer;
  }

  .hint {
    display: block;
    margin-top: 4px;
  }
</style>

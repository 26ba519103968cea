<!-- One choice among a few, all in sight. -->
<script lang="ts" generics="Value">
  import type { Option } from './types.ts';

  let {
    label,
    hideLabel = false,
    options,
    value = $bindable(),
  }: { label: string; hideLabel?: boolean; options: readonly Option<Value>[]; value: Value } = $props();
  const id = $props.id();
</script>

<div class="row" role="radiogroup" aria-labelledby={id}>
  <span {id} class={hideLabel ? 'visually-hidden' : 'muted'}>{label}</span>
  <div class="segments">
    {#each options as option, index (index)}
      <label>
        <input
          type="radio"
          name={id}
          checked={option.value === value}
          onchange={() => (value = option.value)}
        />
        {option.label}
      </label>
    {/each}
  </div>
</div>

<style>
  .segments {
    display: flex;
    flex-wrap: wrap;
    padding: 2px;
    border-radius: calc(var(--radius) + 2px);
    background: var(--sunken);
  }

  label {
    position: relative;
    display: flex;
    align-items: center;
    min-height: calc(var(--control) - 6px);
    padding: 0 12px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 520;
  }

  label:has(:checked) {
    border-color: var(--line-strong);
    background: var(--surface);
    color: var(--text);
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }

  label input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>

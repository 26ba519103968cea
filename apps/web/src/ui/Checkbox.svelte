<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends Omit<HTMLInputAttributes, 'type' | 'checked'> {
    label: string;
    hint?: string;
    checked: boolean | undefined;
  }

  let { label, hint, checked = $bindable(), ...rest }: Props = $props();
  const id = $props.id();
</script>

<div>
  <label>
    <input
      type="checkbox"
      aria-describedby={hint && id}
      {...rest}
      bind:checked={() => checked ?? false, (next) => (checked = next)}
    />
    {label}
  </label>
  {#if hint}<small {id} class="muted">{hint}</small>{/if}
</div>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: calc(var(--control) - 8px);
    cursor: pointer;
  }

  small {
    display: block;
    margin-left: 24px;
  }
</style>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { FieldProps } from './types.ts';

  interface Props extends FieldProps {
    /** Spread the argument onto the control, to tie it to its label and hint. */
    children: Snippet<[{ id: string; 'aria-describedby'?: string; 'aria-invalid'?: boolean }]>;
  }

  let { label, hint, error, hideLabel = false, children }: Props = $props();
  const id = $props.id();
  const note = $derived(error ?? hint);
</script>

<div class="field">
  <label for={id} class:visually-hidden={hideLabel}>{label}</label>
  {@render children({
    id,
    'aria-describedby': note && `${id}-note`,
    'aria-invalid': error ? true : undefined,
  })}
  {#if note}<small id="{id}-note" class:error>{note}</small>{/if}
</div>

<style>
  .field {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 4px;
    min-width: 0;
  }

  label {
    font-weight: 550;
  }

  small {
    color: var(--muted);
  }

  .error {
    color: var(--alarm);
  }
</style>

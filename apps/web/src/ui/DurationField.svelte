<script lang="ts">
  import { DURATION_UNITS, isNumber } from '../lib/index.ts';
  import Field from './Field.svelte';
  import type { FieldProps } from './types.ts';

  interface Props extends FieldProps {
    /** Milliseconds. */
    value: number | null | undefined;
    /** What applies while the field is empty. */
    fallback?: number;
    required?: boolean;
  }

  let { value = $bindable(), fallback, required, ...field }: Props = $props();

  const wholeUnit = (ms: number): number => DURATION_UNITS.find((unit) => ms % unit.ms === 0)?.ms ?? 1000;

  // The unit follows the value until the user touches the field.
  let heldUnit = $state<number>();
  const unit = $derived(heldUnit ?? wholeUnit(value || fallback || 60_000));
  const amount = $derived(isNumber(value) ? value / unit : null);

  function write(nextAmount: number | null, nextUnit: number): void {
    heldUnit = nextUnit;
    value = isNumber(nextAmount) ? Math.round(nextAmount * nextUnit) : undefined;
  }
</script>

<Field {...field}>
  {#snippet children(control)}
    <div>
      <input
        class="grow"
        type="number"
        min="0"
        step="any"
        placeholder={fallback === undefined ? undefined : String(fallback / unit)}
        {required}
        {...control}
        bind:value={() => amount, (next) => write(next, unit)}
      />
      <select aria-label="Unit of {field.label}" bind:value={() => unit, (next) => write(amount, next)}>
        {#each DURATION_UNITS as { name, ms } (ms)}<option value={ms}>{name}</option>{/each}
      </select>
    </div>
  {/snippet}
</Field>

<style>
  div {
    display: flex;
    gap: 6px;
  }
</style>

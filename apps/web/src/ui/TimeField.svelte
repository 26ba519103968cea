<script lang="ts">
  import { isNumber } from '../lib/index.ts';
  import { fromWallClock, toWallClock } from '../lib/time.svelte.ts';
  import Field from './Field.svelte';
  import type { FieldProps } from './types.ts';

  interface Props extends FieldProps {
    /** Milliseconds since 1970. The field shows it in the site's zone. */
    value: number | undefined;
    required?: boolean;
  }

  let { value = $bindable(), required, ...field }: Props = $props();

  // Typing a year passes through 0002, 0020 and 0202, which must not be written back into the field.
  let typed = $state('');
  const parse = (reading: string): number | undefined => {
    const time = reading < '1900' ? NaN : fromWallClock(reading);
    return isNumber(time) ? time : undefined;
  };
  const shown = $derived(parse(typed) === value ? typed : isNumber(value) ? toWallClock(value) : '');

  function write(reading: string): void {
    typed = reading;
    value = parse(reading);
  }
</script>

<Field {...field}>
  {#snippet children(control)}
    <input
      type="datetime-local"
      step="1"
      min="1900-01-01T00:00"
      max="9999-12-31T00:00"
      {required}
      {...control}
      bind:value={() => shown, write}
    />
  {/snippet}
</Field>

<script lang="ts">
  import { untrack } from 'svelte';
  import { clock, type TimeRange } from '../lib/index.ts';
  import { Dialog, TimeField } from '../ui/index.ts';

  interface Props {
    title: string;
    submitLabel: string;
    /** What the fields start with. */
    range: TimeRange;
    onpick: (range: TimeRange) => unknown;
    onclose: () => void;
  }

  let { title, submitLabel, range, onpick, onclose }: Props = $props();
  let { from, to }: Partial<TimeRange> = $state(untrack(() => ({ ...range })));

  function submit(): unknown {
    if (from === undefined || to === undefined || from >= to)
      throw new Error('The end must come after the start.');
    return onpick({ from, to });
  }
</script>

<Dialog {title} {submitLabel} onsubmit={submit} {onclose}>
  <TimeField label="From" required bind:value={from} />
  <TimeField label="To" hint="Times are in {clock.zone}." required bind:value={to} />
</Dialog>

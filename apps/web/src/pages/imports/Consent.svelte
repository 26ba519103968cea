<script lang="ts">
  import { untrack } from 'svelte';
  import { type Schemas } from '../../lib/index.ts';
  import { Checkbox, Dialog } from '../../ui/index.ts';
  import Consequences from './Consequences.svelte';

  interface Props {
    plan: Schemas['ImportPlan'];
    onagree: (limits: { maxReplaced: number; maxForeign: number }) => Promise<void>;
    onclose: () => void;
  }

  let { plan: latest, onagree, onclose }: Props = $props();

  // The figures must not change under the tick.
  const plan = untrack(() => latest);
  let isAgreed = $state(false);
</script>

<Dialog
  title="Change stored history?"
  submitLabel="Import anyway"
  danger
  disabled={!isAgreed}
  onsubmit={() => onagree({ maxReplaced: plan.replaced ?? 0, maxForeign: plan.foreign })}
  {onclose}
>
  <Consequences {plan} />
  <p class="muted">
    If the files are from another machine, cancel and choose it under Corrections. An import can be undone for
    30 days.
  </p>
  <Checkbox label="Yes, these files belong in these tags" bind:checked={isAgreed} />
</Dialog>

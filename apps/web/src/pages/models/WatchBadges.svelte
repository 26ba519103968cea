<!-- What is scoring a model, and what its live version made of the newest row. -->
<script lang="ts">
  import type { Schemas } from '../../lib/index.ts';
  import { StatusBadge } from '../../ui/index.ts';
  import { INTERRUPTIONS } from '../incidents/review.ts';
  import type { Fault } from './queries.ts';
  import { statusOfRow } from './row-status.ts';

  let { watches, fault }: { watches: Schemas['Watch'][]; fault?: Fault } = $props();
  const live = $derived(watches.find(({ role }) => role === 'live'));
</script>

{#if live}
  {#if live.error}
    <StatusBadge status="failed" label="Scoring failed" />
  {:else if fault && fault.interruption !== 'stopped'}
    <StatusBadge
      status={fault.level}
      label={fault.interruption ? INTERRUPTIONS[fault.interruption] : 'In alarm'}
    />
  {:else if live.latest && live.silent && !live.latest.alarm}
    <StatusBadge status="no-data" />
  {:else if live.latest}
    <StatusBadge status={statusOfRow(live.latest)} label={live.latest.alarm ? 'In alarm' : undefined} />
  {/if}
  <StatusBadge status="live" />
{:else}
  <StatusBadge status="not-monitored" label="Not live" />
{/if}
{#if watches.some(({ role }) => role === 'shadow')}<StatusBadge status="shadow" />{/if}

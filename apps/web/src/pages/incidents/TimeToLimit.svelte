<!-- How soon an incident's tags may reach an engineering limit, and whether it is growing. -->
<script lang="ts">
  import { clock, formatDuration, formatTime, NO_VALUE, toMs } from '../../lib/index.ts';
  import { isStale, type Incident } from './review.ts';

  let { incident }: { incident: Incident } = $props();

  /** Where the inbox's order begins to count growth. */
  const GROWING = 1.25;

  const { limitAt, endedAt, tagsPastLimit, growth, lastAlarmAt } = $derived(incident);
  const leftMs = $derived(
    limitAt && !endedAt ? toMs(limitAt) - (isStale(incident) ? toMs(lastAlarmAt) : clock.now) : null,
  );
</script>

{#if leftMs === null}
  <span class="muted none">{NO_VALUE}</span>
{:else if leftMs > 60_000}
  <strong title="At the earliest {formatTime(limitAt)}">
    Limit in {formatDuration(leftMs - (leftMs % 60_000))}
  </strong>
{:else}
  <strong>{tagsPastLimit.length > 0 ? 'Limit reached' : 'Limit is near'}</strong>
{/if}
{#if !endedAt && growth >= GROWING}<small class="muted below">growing</small>{/if}

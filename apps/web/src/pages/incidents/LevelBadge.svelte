<!-- Only an alarm that still holds gets colour. -->
<script lang="ts">
  import { Badge, lookOf, StatusBadge } from '../../ui/index.ts';
  import type { Incident } from './review.ts';

  let { incident }: { incident: Incident } = $props();
  const look = $derived(lookOf(incident.level));
</script>

{#if incident.endedAt}
  <Badge icon={look.icon} outline="solid">{look.label} ended</Badge>
{:else}
  <StatusBadge status={incident.level} />
{/if}

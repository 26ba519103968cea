<!-- Only an alarm that still holds gets colour. -->
<script lang="ts">
  import { Badge, lookOf, StatusBadge } from '../../ui/index.ts';
  import { INTERRUPTIONS, type Incident } from './review.ts';

  let { incident }: { incident: Incident } = $props();
  const look = $derived(lookOf(incident.level));
</script>

{#if incident.kind === 'change'}
  <Badge outline="solid">Harmless change{incident.endedAt ? ', over' : ''}</Badge>
{:else if incident.endedAt}
  <Badge icon={look.icon} outline="solid">{look.label} ended</Badge>
{:else if incident.kind === 'outside-range'}
  <StatusBadge status="outside-trained-range" />
{:else}
  <StatusBadge
    status={incident.level}
    label={incident.interruption ? INTERRUPTIONS[incident.interruption] : undefined}
  />
{/if}

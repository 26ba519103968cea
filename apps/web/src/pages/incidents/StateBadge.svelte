<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import TrendingUp from '@lucide/svelte/icons/trending-up';
  import { Badge, StatusBadge } from '../../ui/index.ts';
  import { VERDICTS, type Incident } from './review.ts';

  let { incident }: { incident: Incident } = $props();
</script>

{#if incident.worsened}<Badge tone="warning" icon={TrendingUp}>
    {incident.interruption === 'stopped' ? 'Came back' : 'Got worse'}
  </Badge>{/if}
{#if incident.shelvedUntil}
  <Badge icon={Archive} outline="dashed">Shelved</Badge>
{:else if incident.kind !== 'change' || incident.state !== 'new'}
  <StatusBadge
    status={incident.state}
    label={incident.verdict ? VERDICTS[incident.verdict].label : undefined}
  />
{/if}

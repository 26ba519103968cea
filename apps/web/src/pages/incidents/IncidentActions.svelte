<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer';
  import { Button } from '../../ui/index.ts';
  import type { Incident } from './review.ts';
  import type { Triage } from './triage.svelte.ts';

  let { incident, triage }: { incident: Incident; triage: Triage } = $props();

  const LABELS: Record<Incident['actions'][number], string> = {
    acknowledge: 'Acknowledge',
    investigate: 'Investigate',
    shelve: 'Shelve',
    unshelve: 'Unshelve',
    close: 'Close',
    'change-verdict': 'Change verdict',
    reopen: 'Reopen',
  };

  const next = $derived(incident.actions.find((action) => action === 'acknowledge' || action === 'close'));
  const offered = $derived(
    incident.actions.filter((action) => action !== 'shelve' || !incident.shelvedUntil),
  );
</script>

<Button variant="quiet" icon={Printer} label="Print" onclick={() => print()} />
{#each offered as action (action)}
  <Button
    variant={action === next ? 'primary' : 'secondary'}
    onclick={() =>
      action === 'change-verdict'
        ? triage.ask({ command: 'close', incidents: [incident] })
        : triage.run(action, [incident])}
  >
    {LABELS[action]}
  </Button>
{/each}

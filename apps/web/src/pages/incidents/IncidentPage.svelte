<script lang="ts">
  import { api, plant, resource, unwrap, useZoneOf } from '../../lib/index.ts';
  import { Card, Loaded, Page } from '../../ui/index.ts';
  import Causes from './Causes.svelte';
  import Contributions from './Contributions.svelte';
  import EvidenceCharts from './EvidenceCharts.svelte';
  import History from './History.svelte';
  import IncidentActions from './IncidentActions.svelte';
  import IncidentLead from './IncidentLead.svelte';
  import IncidentNotices from './IncidentNotices.svelte';
  import LevelBadge from './LevelBadge.svelte';
  import Similar from './Similar.svelte';
  import StateBadge from './StateBadge.svelte';
  import { COMMAND_KEYS, commandKey, triage } from './triage.svelte.ts';
  import TriageDialog from './TriageDialog.svelte';

  let { id }: { id: string } = $props();

  const params = $derived({ path: { id } });
  const found = resource((signal) => unwrap(api.GET('/api/v1/incidents/{id}', { params, signal })), {
    refreshOn: (event): boolean =>
      event.type === 'incident' && (event.id === id || event.assetId === incident?.assetId),
    refreshMs: 60_000,
  });
  const incident = $derived(found.value);
  const evidence = resource(
    (signal) => unwrap(api.GET('/api/v1/incidents/{id}/evidence', { params, signal })),
    {
      // It is large, and an alarm that holds changes with every row.
      refreshMs: (): number => (incident?.endedAt ? 120_000 : 15_000),
    },
  );
  const commands = triage(found.reload);
  useZoneOf(() => incident?.assetId);

  function onkeydown(event: KeyboardEvent): void {
    const command = COMMAND_KEYS[commandKey(event) ?? '']?.command;
    if (!command || !incident) return;
    event.preventDefault();
    void commands.run(command, [incident]);
  }
</script>

<svelte:window {onkeydown} />

<Page
  title={incident ? plant.pathOf(incident.assetId) || incident.assetName : 'Incident'}
  crumbs={[
    { label: 'Incidents', href: '/incidents' },
    ...(incident ? [{ label: `Incident ${incident.number}`, href: `/incidents/${incident.id}` }] : []),
  ]}
>
  {#snippet badges()}
    {#if incident}<LevelBadge {incident} /><StateBadge {incident} />{/if}
  {/snippet}
  {#snippet actions()}
    {#if incident}<IncidentActions {incident} triage={commands} />{/if}
  {/snippet}
  <Loaded resource={found}>
    {#snippet children(incident)}
      <IncidentLead {incident} onassign={() => commands.run('assign', [incident])} />
      <IncidentNotices {incident} />
      <div class="layout">
        <div class="explanation">
          <Contributions {incident} />
          <Causes {incident} />
          <Similar {incident} />
        </div>
        <div class="stack main">
          <Card>
            <h2 class="visually-hidden">Evidence</h2>
            <Loaded resource={evidence}>
              {#snippet children(evidence)}<EvidenceCharts {incident} {evidence} />{/snippet}
            </Loaded>
          </Card>
          <History {incident} onchange={found.reload} />
        </div>
      </div>
    {/snippet}
  </Loaded>
</Page>

<TriageDialog triage={commands} />

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 340px;
    align-items: start;
    gap: 16px;
  }

  .explanation {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 16px;
  }

  .main {
    order: -1;
    break-before: page;
  }

  @media (max-width: 960px), print {
    .layout {
      display: block;
    }

    .explanation {
      grid-template-columns: repeat(auto-fit, minmax(min(290px, 100%), 1fr));
      margin-bottom: 16px;
    }

    .explanation > :global(:last-child) {
      grid-column: 1 / -1;
    }

    .explanation > :global(*) {
      break-inside: avoid;
    }
  }
</style>

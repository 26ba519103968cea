<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Search from '@lucide/svelte/icons/search';
  import { api, paged, resource, router, session, unwrap } from '../../lib/index.ts';
  import { ExportButton } from '../../parts/index.ts';
  import { Button, Card, Empty, Page, sortQuery, Tabs } from '../../ui/index.ts';
  import BlindSpells from '../blindness/BlindSpells.svelte';
  import InboxFilters from './InboxFilters.svelte';
  import InboxTable from './InboxTable.svelte';
  import KeysDialog from './KeysDialog.svelte';
  import type { IncidentsQuery } from './review.ts';
  import { commandKey } from './triage.svelte.ts';
  import { INCIDENT_COLUMNS } from './IncidentCells.svelte';

  const VIEWS = [
    {
      id: 'inbox',
      label: 'Needs attention',
      query: { inbox: true, order: 'urgent' },
      none: 'Nothing needs attention',
    },
    {
      id: 'mine',
      label: 'Mine',
      query: { open: true, order: 'urgent', assigneeId: session.user?.userId ?? undefined },
      none: 'Nothing is assigned to you',
    },
    { id: 'shelved', label: 'Shelved', query: { shelved: true }, none: 'Nothing is on the shelf' },
    { id: 'closed', label: 'Closed', query: { open: false }, none: 'No incident has been closed yet' },
    { id: 'all', label: 'All', query: {}, none: 'No incidents yet' },
  ] as const;
  // A shelf runs out with no event to tell of it.
  const LIVE = { refreshOn: ['incident', 'blind-spell'], refreshMs: 60_000 };

  const view = $derived(VIEWS.find(({ id }) => id === router.get('tab')) ?? VIEWS[0]);
  const withVerdict = $derived(view.id === 'closed' || view.id === 'all');
  const filters = $derived({
    search: router.get('q'),
    assetId: router.get('asset'),
    modelId: router.get('model'),
    versionId: router.get('version'),
    level: router.get('level'),
    active: router.get('active'),
    from: router.get('from'),
    to: router.get('to'),
  } as IncidentsQuery);
  const verdict = $derived(withVerdict ? (router.get('verdict') as IncidentsQuery['verdict']) : undefined);
  const eventId = $derived(router.get('event'));
  const isFiltered = $derived(Boolean(verdict ?? eventId) || Object.values(filters).some(Boolean));

  const incidents = paged((cursor, signal) => {
    const query = {
      ...filters,
      ...view.query,
      verdict,
      eventId,
      ...sortQuery(INCIDENT_COLUMNS),
      limit: 50,
      cursor,
    };
    return unwrap(api.GET('/api/v1/incidents', { params: { query }, signal }));
  }, LIVE);
  const counts = resource(
    (signal) => unwrap(api.GET('/api/v1/incidents/counts', { params: { query: filters }, signal })),
    LIVE,
  );

  const blind = $derived(counts.value?.blind ?? 0);
  const tabs = $derived(
    VIEWS.map(({ id, label }) => ({
      id,
      label,
      count: counts.value && counts.value[id] + (id === 'inbox' ? blind : 0),
    })),
  );

  let showKeys = $state(false);

  function onkeydown(event: KeyboardEvent): void {
    const key = commandKey(event);
    if (key === '?') showKeys = true;
    else if (key === '/') document.querySelector<HTMLElement>('main input[type=search]')?.focus();
    else return;
    event.preventDefault();
  }
</script>

<svelte:window {onkeydown} />

<Page title="Incidents">
  {#snippet actions()}
    <ExportButton what="incidents" query={{ ...filters, ...view.query, verdict }} />
    <Button variant="quiet" icon={Keyboard} onclick={() => (showKeys = true)}>Keys</Button>
  {/snippet}
  <Tabs label="Views" {tabs} />
  <InboxFilters {withVerdict} />
  {#if view.id === 'inbox' && !eventId}<BlindSpells
      assetId={filters.assetId}
      modelId={filters.modelId}
    />{/if}
  <Card flush>
    <InboxTable
      {incidents}
      foldsEvents={view.id === 'inbox' && !eventId && !filters.search}
      onchange={() => Promise.all([incidents.reload(), counts.reload()])}
    >
      {#snippet empty()}
        {#if isFiltered}
          <Empty title="No incident in this view matches" icon={Search}>
            {#snippet actions()}
              {#if view.id !== 'all'}<Button href={router.link({ tab: 'all' })}>
                  Look in all incidents
                </Button>{/if}
              <Button href="/incidents?tab={view.id}">Clear the filters</Button>
            {/snippet}
          </Empty>
        {:else}
          <Empty
            title={view.id === 'inbox' && blind > 0 ? 'No incident is waiting' : view.none}
            icon={CircleCheck}
          >
            An incident opens when a live model finds that its machine has stopped behaving as it did when
            healthy.
            {#snippet actions()}<Button href="/">See what is being watched</Button>{/snippet}
          </Empty>
        {/if}
      {/snippet}
    </InboxTable>
  </Card>
</Page>

{#if showKeys}<KeysDialog onclose={() => (showKeys = false)} />{/if}

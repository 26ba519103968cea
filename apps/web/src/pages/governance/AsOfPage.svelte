<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import {
    api,
    formatTime,
    paged,
    router,
    toIso,
    unwrap,
    useZoneOf,
    type Paged,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetField, ChoiceFilter } from '../../parts/index.ts';
  import { Card, Empty, ErrorNotice, Page, SearchBox, sortQuery, TimeField } from '../../ui/index.ts';
  import Standings, { STANDING_COLUMNS } from './Standings.svelte';

  const at = $derived(Date.parse(router.get('at') ?? '') || undefined);
  const assetId = $derived(router.get('asset'));
  const ROLES = ['live', 'shadow'] as const;
  const role = $derived(ROLES.find((name) => name === router.get('role')));

  const listed = (afterwards: boolean): Paged<Schemas['Standing']> =>
    paged(
      (cursor, signal) => {
        const filters = {
          at: at ? toIso(at) : undefined,
          assetId,
          role,
          search: router.get('q'),
          afterwards,
        };
        const query = { ...filters, ...sortQuery(STANDING_COLUMNS), cursor, limit: 50 };
        return unwrap(api.GET('/api/v1/deployments/as-of', { params: { query }, signal }));
      },
      { refreshOn: ['deployment'] },
    );
  const [standings, later] = [listed(false), listed(true)];
  useZoneOf(() => assetId);
</script>

<Page
  title="As of"
  description="What was watching a machine at any time, what it was trained on, and who approved it."
>
  <div class="fields">
    <AssetField
      label="Part of the plant"
      none="Whole plant"
      bind:value={() => assetId, (asset) => router.set({ asset })}
    />
    <TimeField
      label="Time"
      hint="Empty means now."
      bind:value={() => at, (time) => router.set({ at: time && toIso(time) })}
    />
  </div>
  <Card title={at ? `At ${formatTime(at, { seconds: true })}` : 'Now'} flush>
    {#snippet actions()}<SearchBox label="Search models" /><ChoiceFilter
        label="Filter by role"
        param="role"
        any="Live or shadow"
        values={ROLES}
      />{/snippet}
    <Standings label="Deployed versions" {standings}>
      {#snippet empty()}
        {#if later.value?.length}
          <Empty title="This time was scored afterwards" icon={History}>
            No version had been deployed yet. Those below came later and went back over it, which is how it
            can have incidents.
          </Empty>
        {:else}
          <Empty title="Nothing was watching" icon={History}>
            No version was {role === 'live' ? 'live' : role ? 'in shadow' : 'live or in shadow'} there at that time.
          </Empty>
        {/if}
      {/snippet}
    </Standings>
  </Card>
  <ErrorNotice error={later.error} retry={later.reload} />
  {#if later.value?.length}
    <Card
      title="Scored afterwards"
      description="Deployed later, and told to score from before this time."
      flush
    >
      <Standings label="Versions that scored it afterwards" standings={later} afterwards />
    </Card>
  {/if}
</Page>

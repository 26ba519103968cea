<script lang="ts">
  import { api, paged, plant, resource, router, unwrap } from '../../lib/index.ts';
  import { AssetFilter } from '../../parts/index.ts';
  import {
    Button,
    Card,
    Empty,
    humanize,
    Page,
    SearchBox,
    sortQuery,
    StatusBadge,
    Table,
    Time,
  } from '../../ui/index.ts';
  import UpdatesTable, { UPDATE_COLUMNS } from '../memory/UpdatesTable.svelte';
  import ModelCell from './ModelCell.svelte';
  import { listVersions } from './queries.ts';
  import { ORIGINS } from './steps.ts';

  const WAITING = ['in-review', 'approved', 'shadow'] as const;

  const versions = resource(
    async (signal) => {
      const topId = router.get('asset');
      const waiting = await Promise.all(WAITING.map((state) => listVersions({ state }, signal)));
      return waiting.flat().filter(({ assetId }) => !topId || plant.isWithin(assetId, topId));
    },
    { refreshOn: ['version'] },
  );
  const updates = paged(
    (cursor, signal) =>
      unwrap(
        api.GET('/api/v1/memory-updates', {
          params: {
            query: {
              status: 'proposed',
              assetId: router.get('asset'),
              search: router.get('q'),
              ...sortQuery(UPDATE_COLUMNS),
              cursor,
              limit: 25,
            },
          },
          signal,
        }),
      ),
    { refreshOn: ['memory-update'] },
  );
</script>

<Page title="Approvals" description="Changes to models that wait for a person.">
  {#snippet actions()}<Button href="/readiness?state=in-review">Approve many at once</Button>{/snippet}
  <div class="row"><SearchBox label="Search by machine or person" /><AssetFilter /></div>
  <Card title="Proposed memory updates" flush>
    <UpdatesTable {updates} namesModels>
      A model proposes one when its machine has run well in conditions that are new to it.
    </UpdatesTable>
  </Card>
  <Card title="Versions on their way to live" flush>
    <Table
      label="Versions on their way to live"
      columns={[
        { label: 'Model', sort: ({ assetId }) => plant.pathOf(assetId) },
        'Version',
        { label: 'State', sort: ({ state }) => state },
        { label: 'Made', sort: ({ createdAt }) => createdAt },
      ]}
      searchIn={({ assetId, state, createdBy }) => [plant.pathOf(assetId), humanize(state), createdBy]}
      items={versions}
    >
      {#snippet row({ id, modelId, assetId, number, origin, state, recipe, createdAt, createdBy })}
        <th scope="row"><ModelCell {modelId} {assetId} href="/versions/{id}/compare" /></th>
        <td>
          <a href="/versions/{id}">Version {number}</a><small class="muted below">
            {ORIGINS[origin]}, {recipe.detector}
          </small>
        </td>
        <td><StatusBadge status={state} /></td>
        <td><Time value={createdAt} ago /><small class="muted below">{createdBy}</small></td>
      {/snippet}
      {#snippet empty()}<Empty title="No version is waiting">
          Those in review, approved or in shadow show here.
        </Empty>{/snippet}
    </Table>
  </Card>
</Page>

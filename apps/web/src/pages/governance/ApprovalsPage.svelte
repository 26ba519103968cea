<script lang="ts">
  import { api, paged, resource, unwrap } from '../../lib/index.ts';
  import { Card, Empty, Page, StatusBadge, Table, Time } from '../../ui/index.ts';
  import UpdatesTable from '../memory/UpdatesTable.svelte';
  import ModelCell from './ModelCell.svelte';
  import { listVersions } from './queries.ts';
  import { ORIGINS } from './steps.ts';

  const WAITING = ['in-review', 'approved', 'shadow'] as const;

  const versions = resource(
    async (signal) => (await Promise.all(WAITING.map((state) => listVersions({ state }, signal)))).flat(),
    { refreshOn: ['version'] },
  );
  const updates = paged(
    (cursor, signal) =>
      unwrap(
        api.GET('/api/v1/memory-updates', {
          params: { query: { status: 'proposed', cursor, limit: 25 } },
          signal,
        }),
      ),
    { refreshOn: ['memory-update'] },
  );
</script>

<Page title="Approvals" description="Changes to models that wait for a person.">
  <Card title="Proposed memory updates" flush>
    <UpdatesTable {updates} namesModels>
      A model proposes one when its machine has run well in conditions that are new to it.
    </UpdatesTable>
  </Card>
  <Card title="Versions on their way to live" flush>
    <Table
      label="Versions on their way to live"
      columns={['Model', 'Version', 'State', 'Made']}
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

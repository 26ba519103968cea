<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import { api, formatTime, paged, plant, router, toIso, unwrap, useZoneOf } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import { Card, Empty, Page, SearchBox, StatusBadge, Table, Time, TimeField } from '../../ui/index.ts';
  import RangeList from './RangeList.svelte';
  import { ORIGINS } from './steps.ts';

  const at = $derived(Date.parse(router.get('at') ?? '') || undefined);
  const assetId = $derived(router.get('asset'));
  const standings = paged(
    (cursor, signal) =>
      unwrap(
        api.GET('/api/v1/deployments/as-of', {
          params: { query: { at: at ? toIso(at) : undefined, assetId, cursor, limit: 50 } },
          signal,
        }),
      ),
    { refreshOn: ['deployment'] },
  );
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
    {#snippet actions()}<SearchBox label="Search models" />{/snippet}
    <Table
      label="Deployed versions"
      columns={[
        { label: 'Model', sort: ({ modelName, version }) => `${modelName} ${plant.pathOf(version.assetId)}` },
        { label: 'Role', sort: ({ deployment }) => deployment.role },
        'Trained on',
        { label: 'Approved', sort: ({ approval }) => approval?.createdAt },
        { label: 'Deployed', sort: ({ deployment }) => deployment.createdAt },
      ]}
      searchIn={({ modelName, version, deployment, approval }) => [
        modelName,
        plant.pathOf(version.assetId),
        deployment.createdBy,
        approval?.createdBy,
      ]}
      items={standings}
      key={({ deployment }) => deployment.id}
    >
      {#snippet row({ modelName, version, deployment, approval, until })}
        <th scope="row">
          <a class="name" href="/versions/{version.id}/card">{modelName}, version {version.number}</a>
          <small class="muted below">{plant.pathOf(version.assetId)}</small>
        </th>
        <td><StatusBadge status={deployment.role} /></td>
        <td>
          <RangeList ranges={version.ranges} none="Not recorded in the imported file" />
          {#if version.exclusions.length > 0}<small class="muted below">
              Less <RangeList ranges={version.exclusions} />
            </small>{/if}
          {#if version.learned.length > 0}<small class="muted below">
              Then learned <RangeList ranges={version.learned} />
            </small>{/if}
          <small class="muted below">
            {ORIGINS[version.origin]} by {version.createdBy}; detector {version.recipe.detector}
            {version.detectorVersion}
          </small>
        </td>
        <td>
          {#if approval}
            {approval.createdBy}
            <small class="muted below"><Time value={approval.createdAt} /></small>
            <small class="prose below">{approval.reason}</small>
          {/if}
        </td>
        <td>
          {deployment.createdBy}
          <small class="muted below">From <Time value={deployment.createdAt} /></small>
          <small class="muted below">
            {#if until}Until <Time value={until} />{:else}Until now{/if}
          </small>
          {#if deployment.reason !== approval?.reason}<small class="prose below">
              {deployment.reason}
            </small>{/if}
        </td>
      {/snippet}
      {#snippet empty()}<Empty title="Nothing was watching" icon={History}>
          No version was live or in shadow there at that time.
        </Empty>{/snippet}
    </Table>
  </Card>
</Page>

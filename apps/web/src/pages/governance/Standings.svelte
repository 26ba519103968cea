<script lang="ts" module>
  export const STANDING_COLUMNS = [
    { label: 'Model', sort: 'model' },
    { label: 'Role', sort: 'role' },
    'Trained on',
    { label: 'Approved', sort: 'approvedAt' },
    { label: 'Deployed', sort: 'createdAt' },
  ] as const;
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import { plant, router, type Paged, type Schemas } from '../../lib/index.ts';
  import { StatusBadge, Table, Time } from '../../ui/index.ts';
  import RangeList from './RangeList.svelte';
  import { ORIGINS } from './steps.ts';

  interface Props {
    label: string;
    standings: Paged<Schemas['Standing']>;
    /** They were deployed later, and reach back. */
    afterwards?: boolean;
    empty?: Snippet;
  }

  let { label, standings, afterwards = false, empty }: Props = $props();
</script>

<Table
  {label}
  columns={STANDING_COLUMNS}
  serverSearch={router.get('q')}
  {empty}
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
      {#if afterwards}<small class="muted below">
          Scored from <Time value={deployment.scoreFrom} />
        </small>{/if}
      {#if deployment.reason !== approval?.reason}<small class="prose below">
          {deployment.reason}
        </small>{/if}
    </td>
  {/snippet}
</Table>

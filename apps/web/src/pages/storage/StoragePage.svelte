<script lang="ts">
  import { api, formatBytes, formatPercent, plural, resource, unwrap } from '../../lib/index.ts';
  import { Button, Card, Loaded, Notice, Page, Stats, Table } from '../../ui/index.ts';
  import DiskDialog from './DiskDialog.svelte';
  import { growthOf, suddenDaysLeft, timeLeftOf } from './outlook.ts';
  import RetentionCard from './RetentionCard.svelte';
  import SizeChart from './SizeChart.svelte';

  const KINDS = [
    { id: 'samples', label: 'Samples', note: 'With their hourly summary' },
    { id: 'scores', label: 'Scores', note: 'With their hourly summary' },
    { id: 'models', label: 'Models', note: 'Versions and memory updates' },
    { id: 'other', label: 'The rest', note: 'Incidents, uploaded files, the audit log' },
  ] as const;

  const storage = resource((signal) => unwrap(api.GET('/api/v1/storage', { signal })), { refreshMs: 60_000 });
  let statingDisk = $state(false);
</script>

<Page
  title="Storage"
  description="How much room the database takes, how long its disk will last, and what is kept."
>
  <Loaded resource={storage}>
    {#snippet children(now)}
      {@const { size, disk } = now}
      {@const sudden = suddenDaysLeft(now)}
      {#if sudden !== undefined}
        <Notice
          tone="warning"
          title="At the pace of the last 24 hours, the disk is full within {plural(sudden, 'day')}"
        >
          <p>
            The pace will last if it comes from new tags or models, but not if it comes from an import or from
            data that has yet to be compressed.
          </p>
        </Notice>
      {/if}
      <Card>
        <Stats
          items={[
            { label: 'Database', value: formatBytes(size.total) },
            { label: 'Growth a day', ...growthOf(now) },
            {
              label: 'Free on its disk',
              value: disk.freeBytes === null ? 'Not known' : formatBytes(disk.freeBytes),
              note: disk.statedBytes ? `Of ${formatBytes(disk.statedBytes)}, as stated` : undefined,
            },
            { label: 'Until the disk is full', ...timeLeftOf(now) },
          ]}
        />
        {#if !disk.measured}
          <div class="row">
            <Button small onclick={() => (statingDisk = true)}>State the disk's size</Button>
            <small class="muted">Prodrome cannot see the disk of a database on another server.</small>
          </div>
        {/if}
        {#if now.readings.length > 1}<SizeChart readings={now.readings} />{/if}
      </Card>
      <Card title="What takes the room" flush>
        <Table
          label="Size by kind"
          columns={['Kind', { label: 'Size', number: true }, { label: 'Share', number: true }]}
          items={KINDS}
        >
          {#snippet row({ id, label, note })}
            <th scope="row">{label}<small class="muted below">{note}</small></th>
            <td class="number">{formatBytes(size[id])}</td>
            <td class="number">{formatPercent(size[id] / size.total)}</td>
          {/snippet}
        </Table>
      </Card>
      <RetentionCard retention={now.retention} onchange={storage.reload} />
      {#if statingDisk}<DiskDialog
          statedBytes={disk.statedBytes}
          onsaved={storage.reload}
          onclose={() => (statingDisk = false)}
        />{/if}
    {/snippet}
  </Loaded>
</Page>

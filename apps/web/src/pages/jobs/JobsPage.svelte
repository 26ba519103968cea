<script lang="ts">
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import {
    api,
    formatDuration,
    href,
    paged,
    plant,
    router,
    session,
    toMs,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetFilter } from '../../parts/index.ts';
  import {
    Button,
    Card,
    Empty,
    humanize,
    Page,
    Progress,
    SearchBox,
    sortQuery,
    StatusBadge,
    Table,
    Tabs,
    Time,
  } from '../../ui/index.ts';

  type Job = Schemas['Job'];

  const STATUSES: Job['status'][] = ['running', 'queued', 'failed', 'cancelled', 'succeeded'];
  /** The page of what a job made, by the key that names it in the job's result. */
  const RESULT_PAGES = { versionId: '/versions', memoryUpdateId: '/memory-updates' };

  const COLUMNS = [
    { label: 'Job', sort: 'title' },
    { label: 'Status', sort: 'status' },
    { label: 'Asked for', sort: 'createdAt' },
    { label: 'Took', number: true, sort: 'duration' },
    { label: 'Actions', hidden: true },
  ] as const;

  const status = $derived(STATUSES.find((name) => name === router.get('status')));
  const jobs = paged(
    (cursor, signal) =>
      unwrap(
        api.GET('/api/v1/jobs', {
          params: {
            query: {
              status,
              assetId: router.get('asset'),
              search: router.get('q'),
              ...sortQuery(COLUMNS),
              cursor,
              limit: 50,
            },
          },
          signal,
        }),
      ),
    {
      refreshOn: ['job'],
      refreshMs: (items) => (items?.some(({ finishedAt }) => !finishedAt) ? 1500 : undefined),
    },
  );

  function linkOf({ id, kind, result, subjectId }: Job): string | undefined {
    if (kind === 'import') return `/imports/${subjectId}`;
    if ((kind === 'backfill' || kind === 'tree-import') && session.can('administer'))
      return `/connectors/${subjectId}`;
    if (kind === 'backtest') return href(`/models/${subjectId}`, { tab: 'backtests', backtest: id });
    const made = Object.entries(RESULT_PAGES).find(([key]) => typeof result?.[key] === 'string');
    return made && `${made[1]}/${result?.[made[0]]}`;
  }

  const act = (action: 'cancel' | 'retry', id: string): Promise<void> =>
    unwrap(api.POST(`/api/v1/jobs/{id}/${action}`, { params: { path: { id } } })).then(jobs.reload);
</script>

<Page title="Jobs" description="Imports, trainings and other work that runs in the background.">
  <div class="row"><SearchBox label="Search jobs" /><AssetFilter /></div>
  <Tabs
    label="Status"
    param="status"
    tabs={['all', ...STATUSES].map((id) => ({ id, label: humanize(id) }))}
  />
  <Card flush>
    <Table label="Jobs" columns={COLUMNS} items={jobs}>
      {#snippet row(job)}
        {@const link = linkOf(job)}
        <th scope="row">
          {#if link}<a class="name" href={link}>{job.title}</a>{:else}{job.title}{/if}
          <small class="muted below">{plant.pathOf(job.assetId)}</small>
          {#if job.error}<small class="prose below">{job.error}</small>{/if}
        </th>
        <td>
          {#if job.status === 'running'}<Progress
              label={job.title}
              hideLabel
              value={job.progress}
            />{:else}<StatusBadge status={job.status} />{/if}
        </td>
        <td><Time value={job.createdAt} ago /><small class="muted below">{job.createdBy}</small></td>
        <td class="number">
          {formatDuration(
            job.startedAt && job.finishedAt ? toMs(job.finishedAt) - toMs(job.startedAt) : null,
          )}
        </td>
        <td class="number">
          {#if session.can('operate') && job.status !== 'succeeded'}
            {@const action = job.finishedAt ? 'retry' : 'cancel'}
            <Button small aria-label="{humanize(action)} {job.title}" onclick={() => act(action, job.id)}>
              {humanize(action)}
            </Button>
          {/if}
        </td>
      {/snippet}
      {#snippet empty()}<Empty
          title={router.get('q') ? 'No job matches' : status ? `No ${status} jobs` : 'No jobs yet'}
          icon={ListChecks}
        />{/snippet}
    </Table>
  </Card>
</Page>

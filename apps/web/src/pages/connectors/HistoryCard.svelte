<!-- Starts a backfill, and shows the connector's latest job of each kind. -->
<script lang="ts">
  import { api, formatRange, href, plural, resource, toIso, unwrap, type Schemas } from '../../lib/index.ts';
  import { DAY_MS } from '../../lib/time.svelte.ts';
  import { JobProgress } from '../../parts/index.ts';
  import { Button, Card, Dialog, Notice, TimeField } from '../../ui/index.ts';
  import { POLL_MS, type Connector } from './connectors.ts';

  interface Backfilled {
    from: string;
    to: string;
    tags: number;
    samples: number;
    emptyTags: string[];
  }

  let { connector, onimported }: { connector: Connector; onimported: () => unknown } = $props();

  const EMPTY_TAGS_NAMED = 10;
  const id = $derived(connector.id);
  const jobs = resource(
    (signal) => unwrap(api.GET('/api/v1/jobs', { params: { query: { subjectId: id } }, signal })),
    { refreshMs: POLL_MS },
  );
  const latest = (kind: string): Schemas['Job'] | undefined =>
    jobs.value?.items.find((job) => job.kind === kind);
  const backfill = $derived(latest('backfill'));
  const treeImport = $derived(latest('tree-import'));
  const backfilled = $derived(backfill?.result as Backfilled | null | undefined);
  const importedAt = $derived(treeImport?.result && treeImport.finishedAt);
  $effect(() => {
    if (importedAt) void onimported();
  });

  let isAsking = $state(false);
  let from = $state<number | undefined>(Math.floor(Date.now() / DAY_MS - 365) * DAY_MS);
  let to = $state<number>();

  async function start(): Promise<void> {
    if (from === undefined) return;
    const body = { from: toIso(from), to: to === undefined ? undefined : toIso(to) };
    await unwrap(api.POST('/api/v1/connectors/{id}/backfill', { params: { path: { id } }, body }));
    await jobs.reload();
  }
</script>

<Card title="History" description="New values are followed. A backfill fetches the past, to train on.">
  {#snippet actions()}
    <Button
      disabled={connector.options.nodes.length === 0 || backfill?.finishedAt === null}
      onclick={() => (isAsking = true)}
    >
      Backfill
    </Button>
  {/snippet}
  {#if treeImport?.result}
    <p>
      Imported {plural(Number(treeImport.result.assets), 'asset')}, with {plural(
        Number(treeImport.result.addedTags),
        'new tag',
      )}.
    </p>
  {:else if treeImport}<JobProgress jobId={treeImport.id} ondone={jobs.reload} />{/if}
  {#if backfilled}
    {@const { emptyTags } = backfilled}
    <p>
      Fetched {plural(backfilled.samples, 'sample')} of {plural(backfilled.tags, 'tag')}, {formatRange(
        backfilled.from,
        backfilled.to,
      )}.
    </p>
    {#if emptyTags.length > 0}
      <Notice tone="warning" title="No samples of {plural(emptyTags.length, 'tag')} in that time">
        {emptyTags.slice(0, EMPTY_TAGS_NAMED).join(', ')}{emptyTags.length > EMPTY_TAGS_NAMED ? ', …' : ''}
      </Notice>
    {/if}
    <div><Button href={href('/models/new', { asset: connector.assetId })}>Create a model</Button></div>
  {:else if backfill}<JobProgress jobId={backfill.id} ondone={jobs.reload} />
  {:else}<p class="muted">Nothing has been backfilled yet.</p>{/if}
</Card>

{#if isAsking}
  <Dialog
    title="Backfill {plural(connector.options.nodes.length, 'tag')}"
    submitLabel="Start"
    onsubmit={start}
    onclose={() => (isAsking = false)}
  >
    <div class="fields">
      <TimeField label="From" required bind:value={from} />
      <TimeField label="To" hint="Empty is now." bind:value={to} />
    </div>
    <p class="muted">A year shows a model every season. You can leave this page while it runs.</p>
  </Dialog>
{/if}

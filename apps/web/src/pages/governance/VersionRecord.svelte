<!-- A version's provenance and history, with the tools that an auditor needs. -->
<script lang="ts">
  import { api, formatTime, href, resource, session, unwrap, type Schemas } from '../../lib/index.ts';
  import { JobProgress } from '../../parts/index.ts';
  import { Button, Card, Notice } from '../../ui/index.ts';
  import VersionFacts from './VersionFacts.svelte';
  import VersionHistory from './VersionHistory.svelte';

  let { version, review }: { version: Schemas['Version']; review: Schemas['VersionReview'] } = $props();

  const OUTCOMES: Record<string, string> = {
    same: 'Reproduced exactly',
    'data-changed': 'The data has changed',
    different: 'The result differs',
  };

  const id = $derived(version.id);
  const reproductions = resource((signal) =>
    unwrap(
      api.GET('/api/v1/jobs', { params: { query: { kind: 'reproduce', subjectId: id, limit: 1 } }, signal }),
    ),
  );
  const latest = $derived(reproductions.value?.items[0]);

  const reproduce = (): Promise<void> =>
    unwrap(api.POST('/api/v1/versions/{id}/reproduce', { params: { path: { id } } })).then(
      reproductions.reload,
    );
</script>

<div class="columns">
  <Card title="Record">
    <div class="stack">
      <VersionFacts {version} />
      <div class="row">
        {#if session.can('operate') && version.ranges.length > 0}<Button small onclick={reproduce}>
            Reproduce
          </Button>{/if}
        <Button small href="/versions/{id}/card">Model card</Button>
        <Button small href="/api/v1/versions/{id}/file" download>Export file</Button>
        <Button small href={href('/audit', { subject: id })}>Audit log</Button>
      </div>
      {#if latest?.result}
        <Notice
          tone={latest.result.outcome === 'same' ? 'neutral' : 'warning'}
          title={OUTCOMES[String(latest.result.outcome)]}
        >
          {latest.result.message} Checked {formatTime(latest.finishedAt)}.
        </Notice>
      {:else if latest}
        {#key latest.id}<JobProgress jobId={latest.id} ondone={reproductions.reload} />{/key}
      {/if}
    </div>
  </Card>
  <VersionHistory history={review.history} {version} />
</div>

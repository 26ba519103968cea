<!-- Offers to undo a stored import, and says what undoing it did. -->
<script lang="ts">
  import Undo from '@lucide/svelte/icons/undo-2';
  import { api, formatTime, plural, session, unwrap, type Schemas } from '../../lib/index.ts';
  import { JobProgress } from '../../parts/index.ts';
  import { Button, Card, Dialog, Notice } from '../../ui/index.ts';

  interface Props {
    detail: Schemas['ImportDetail'];
    outcome: Schemas['ImportOutcome'];
    reload: () => Promise<void>;
  }

  let { detail, outcome, reload }: Props = $props();

  let isAsking = $state(false);
  const { undone, undoUntil, jobId } = $derived(detail);

  async function undo(): Promise<void> {
    await unwrap(api.POST('/api/v1/imports/{id}/undo', { params: { path: { id: detail.id } } }));
    await reload();
  }
</script>

{#if undone}
  <Card title="This import was undone" description="By {undone.by}, {formatTime(undone.at)}.">
    <div class="stack tight">
      <p>
        {plural(undone.removed, 'sample')} and {plural(undone.removedTags, 'empty tag')} removed;
        {plural(undone.restored, 'value')} restored. What was written since has stayed.
      </p>
      {#if undone.keptTags.length > 0}
        <p class="prose">
          Empty, but kept for a deployed version or a formula: {undone.keptTags.join(', ')}.
        </p>
      {/if}
    </div>
  </Card>
{:else if detail.status === 'undoing' && jobId}
  <Card><JobProgress {jobId} ondone={reload} /></Card>
{:else if undoUntil && session.can('operate')}
  {#if detail.error}
    <Notice tone="alarm" title="It could not be undone" urgent><p class="prose">{detail.error}</p></Notice>
  {/if}
  <Card>
    <div class="row spread">
      <p class="grow">Wrong file or wrong machine? You can undo this import until {formatTime(undoUntil)}.</p>
      <Button icon={Undo} onclick={() => (isAsking = true)}>Undo this import</Button>
    </div>
  </Card>
{/if}

{#if isAsking}
  <Dialog
    title="Undo {detail.fileName}?"
    submitLabel="Undo the import"
    danger
    onsubmit={undo}
    onclose={() => (isAsking = false)}
  >
    <p>
      The {plural(outcome.added, 'sample')} that it added will go, and so will tags that this leaves empty.
      {#if outcome.replaced > 0}The {plural(outcome.replaced, 'value')} that it replaced will come back.{/if}
      Whatever has been written since stays.
    </p>
    <p class="muted">
      Live and shadow versions score that time again. A version that was trained on it stays as it is.
    </p>
  </Dialog>
{/if}

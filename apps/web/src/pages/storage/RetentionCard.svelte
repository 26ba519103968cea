<script lang="ts">
  import { plural, type Schemas } from '../../lib/index.ts';
  import { Button, Card, Stats } from '../../ui/index.ts';
  import RetentionDialog from './RetentionDialog.svelte';

  let { retention, onchange }: { retention: Schemas['Storage']['retention']; onchange: () => Promise<void> } =
    $props();

  let editing = $state(false);
  const spanOf = (days: number | null): string => (days === null ? 'For ever' : plural(days, 'day'));
</script>

<Card
  title="Retention"
  description="Older samples and scores are deleted for good. Incidents keep their evidence, and versions go on scoring."
>
  {#snippet actions()}
    {#if !retention.samplesFixed || !retention.scoresFixed}<Button onclick={() => (editing = true)}>
        Change retention
      </Button>{/if}
  {/snippet}
  <Stats
    items={[
      {
        label: 'Samples are kept',
        value: spanOf(retention.keepSamplesDays),
        note: retention.samplesFixed ? 'Set by PRODROME_KEEP_SAMPLES_DAYS' : undefined,
      },
      {
        label: 'Scores are kept',
        value: spanOf(retention.keepScoresDays),
        note: retention.scoresFixed ? 'Set by PRODROME_KEEP_SCORES_DAYS' : undefined,
      },
    ]}
  />
  <small class="muted">
    Room that deleting frees is used again for new data, so the database may stop growing rather than shrink.
  </small>
</Card>

{#if editing}<RetentionDialog {retention} onsaved={onchange} onclose={() => (editing = false)} />{/if}

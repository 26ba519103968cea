<script lang="ts">
  import { formatDate, formatNumber, formatTime, plant, plural, type Schemas } from '../../lib/index.ts';
  import { Notice } from '../../ui/index.ts';

  let { preview }: { preview: Schemas['RetentionPreview'] } = $props();

  const { samples, scores, versions } = $derived(preview);
  const counted = ({ count, more }: { count: number; more: boolean }, one: string): string =>
    (more ? 'At least ' : '') + plural(count, one);
</script>

<Notice tone="warning" title="Deleting begins within minutes, and cannot be undone">
  <div class="stack tight">
    {#if samples}
      <p>
        {counted(samples, 'sample')} of {plural(samples.tags, 'tag')} will be deleted: all from {formatDate(
          samples.oldest,
        )} until {formatTime(samples.before)}.
        {#if samples.emptiedTags > 0}{plural(samples.emptiedTags, 'tag')} will have no sample left.{/if}
      </p>
    {/if}
    {#if scores}<p>
        {counted(scores, 'score')} will be deleted: all before {formatTime(scores.before)}.
      </p>{/if}
    {#if versions.count > 0}
      <p>
        {plural(versions.count, 'version')} trained on that time can then no longer be reproduced.
        {#if versions.live > 0}Those that are live go on scoring.{/if}
      </p>
      <ul>
        {#each versions.first as { id, assetId, modelName, number, state } (id)}
          <li>{plant.pathOf(assetId)}: {modelName}, version {number}{state === 'live' ? ' (live)' : ''}</li>
        {/each}
        {#if versions.count > versions.first.length}<li>
            and {formatNumber(versions.count - versions.first.length)} more
          </li>{/if}
      </ul>
    {/if}
    <p>From then on, the oldest day is deleted each day. Take a backup first if you may need them.</p>
  </div>
</Notice>

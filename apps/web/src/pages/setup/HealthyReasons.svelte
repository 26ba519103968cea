<!-- The proposed healthy time in dates, and why each other stretch is not part of it. -->
<script lang="ts">
  import { formatRange, plural } from '../../lib/index.ts';
  import { Fold } from '../../ui/index.ts';
  import { worded, type Proposals } from './proposals.ts';

  let { healthy }: { healthy: Proposals['healthy'] } = $props();
  const { ranges, keptBack, skipped } = $derived(healthy);
</script>

<dl class="facts">
  <dt>Learn from</dt>
  <dd>
    {formatRange(ranges[0].from, ranges[ranges.length - 1].to)}{ranges.length > 1
      ? `, in ${ranges.length} parts`
      : ''}
  </dd>
  {#if keptBack}
    <dt>Try it on</dt>
    <dd>{formatRange(keptBack.from, keptBack.to)}</dd>
  {/if}
</dl>
{#if skipped.length > 0}
  <Fold title="{plural(skipped.length, 'stretch', 'stretches')} of the history not taken as healthy">
    <ul class="plain-list">
      {#each skipped as { from, to, tag, reason }, index (index)}
        <li>
          <span class="prose">{worded(reason, tag)}</span> <span class="muted">{formatRange(from, to)}</span>
        </li>
      {/each}
    </ul>
  </Fold>
{/if}

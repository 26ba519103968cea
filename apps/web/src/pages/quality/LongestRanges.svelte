<script lang="ts">
  import {
    formatRange,
    formatTime,
    href,
    plural,
    toMs,
    type Schemas,
    type TimeRange,
  } from '../../lib/index.ts';

  let { label, ranges, tags }: { label: string; ranges: Schemas['Stretches']; tags: string[] } = $props();

  const LEAST_MARGIN_MS = 600_000;

  function trendOf({ from, to }: TimeRange<string>): string {
    const margin = Math.max(LEAST_MARGIN_MS, toMs(to) - toMs(from));
    const around = (time: string, shift: number): string => new Date(toMs(time) + shift).toISOString();
    return href('/trends', { tag: tags, from: around(from, -margin), to: around(to, margin) });
  }
</script>

{#if ranges.count > 0}
  <details>
    <summary>{label}</summary>
    <ul class="plain-list">
      {#each ranges.longest as range (range.from)}
        <li>
          <!-- A new tab, so that the ranges being picked are not lost. -->
          <a href={trendOf(range)} target="_blank" rel="noopener">
            {range.rows > 1 ? formatRange(range.from, range.to) : formatTime(range.from, { seconds: true })}
          </a>
          <span class="muted">{plural(range.rows, 'row')}</span>
        </li>
      {/each}
      {#if ranges.count > ranges.longest.length}
        <li class="muted">and {ranges.count - ranges.longest.length} no longer than these</li>
      {/if}
    </ul>
  </details>
{/if}

<style>
  summary {
    cursor: pointer;
    white-space: nowrap;
  }

  li {
    padding-block: 4px;
  }
</style>

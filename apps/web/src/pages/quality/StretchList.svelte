<script lang="ts">
  import { formatRange, formatTime, href, plural, toMs, type Schemas } from '../../lib/index.ts';

  let { label, stretches, tags }: { label: string; stretches: Schemas['Stretches']; tags: string[] } =
    $props();

  const LEAST_MARGIN_MS = 600_000;

  function trendOf({ from, to }: { from: string; to: string }): string {
    const margin = Math.max(LEAST_MARGIN_MS, toMs(to) - toMs(from));
    const around = (time: string, shift: number): string => new Date(toMs(time) + shift).toISOString();
    return href('/trends', { tag: tags, from: around(from, -margin), to: around(to, margin) });
  }
</script>

{#if stretches.count > 0}
  <details>
    <summary>{label}</summary>
    <ul class="plain-list">
      {#each stretches.longest as stretch (stretch.from)}
        <li>
          <!-- A new tab, so that the ranges being picked are not lost. -->
          <a href={trendOf(stretch)} target="_blank" rel="noopener">
            {stretch.rows > 1
              ? formatRange(stretch.from, stretch.to)
              : formatTime(stretch.from, { seconds: true })}
          </a>
          <span class="muted">{plural(stretch.rows, 'row')}</span>
        </li>
      {/each}
      {#if stretches.count > stretches.longest.length}
        <li class="muted">and {stretches.count - stretches.longest.length} no longer than these</li>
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

<!-- Each tag's share of the score, to the right when it runs high and to the left when low. -->
<script lang="ts">
  import { formatPercent, formatSigned } from '../../lib/index.ts';
  import { Card } from '../../ui/index.ts';
  import { chartedTags, toggleChart } from './charted-tags.ts';
  import Direction from './Direction.svelte';
  import type { Incident } from './review.ts';

  let { incident }: { incident: Incident } = $props();

  const MOST = 6;
  const MIN_SHARE = 0.01;

  const shown = $derived(incident.contributions.filter(({ share }) => share >= MIN_SHARE).slice(0, MOST));
  const rest = $derived(1 - shown.reduce((sum, { share }) => sum + share, 0));
  const charted = $derived(chartedTags(incident));
</script>

<Card title="What moved">
  <ol class="plain-list">
    {#each shown as { tag, label, unit, direction, share, deviation } (tag)}
      <li>
        <button
          type="button"
          title="{tag}: show or hide its chart"
          aria-pressed={charted.includes(tag)}
          onclick={() => toggleChart(incident, tag)}
        >
          <span class="label">
            <Direction of={direction} /><span class="grow">{label}</span><span class="number">
              {formatSigned(deviation, unit, 2)}
            </span>
          </span>
          <span class="track">
            <span class={direction} style:width="{(50 * share) / shown[0].share}%"></span>
          </span>
          <small class="number muted">{formatPercent(share)}</small>
        </button>
      </li>
    {:else}
      <li class="muted">This detector does not say which tags moved.</li>
    {/each}
  </ol>
  {#if shown.length > 0}
    <small class="muted foot">
      Mean difference from expected, and share of the score.
      {#if rest >= MIN_SHARE}The other tags make up {formatPercent(rest)}.{/if}
    </small>
  {/if}
</Card>

<style>
  ol {
    margin: -4px -8px 0;
  }

  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 36px;
    align-items: center;
    column-gap: 8px;
    width: 100%;
    padding: 4px 8px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    font-size: 0.8125rem;
    line-height: 1.35;
    text-align: left;
    cursor: pointer;
  }

  button:hover {
    background: var(--hover);
  }

  [aria-pressed='true'] {
    font-weight: 600;
  }

  .label {
    grid-column: 1 / -1;
    display: flex;
    align-items: center;
    gap: 5px;
    overflow-wrap: anywhere;
  }

  small {
    font-weight: 400;
  }

  .track {
    position: relative;
    width: 100%;
    height: 7px;
    border-radius: 2px;
    background: var(--sunken);
  }

  .track::after {
    content: '';
    position: absolute;
    inset: -2px auto -2px 50%;
    border-left: 1px solid var(--line-strong);
  }

  .track span {
    position: absolute;
    inset-block: 0;
  }

  .high {
    left: 50%;
    border-radius: 0 2px 2px 0;
    background: var(--chart-limit);
  }

  .low {
    right: 50%;
    border-radius: 2px 0 0 2px;
    background: var(--chart-1);
  }

  .foot {
    margin-top: -10px;
  }
</style>

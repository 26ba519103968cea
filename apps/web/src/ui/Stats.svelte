<script lang="ts">
  import type { Tone } from './types.ts';

  /** Headline figures in a row. */
  let { items }: { items: { label: string; value: string; note?: string; tone?: Tone }[] } = $props();
</script>

<dl>
  {#each items as { label, value, note, tone } (label)}
    <div data-tone={tone}>
      <dt class="muted">{label}</dt>
      <dd class="value" class:toned={tone && tone !== 'neutral'}>{value}</dd>
      {#if note}<dd><small class="muted">{note}</small></dd>{/if}
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(132px, 1fr));
    gap: 12px;
  }

  div {
    padding: 12px 16px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  dt {
    font-size: 0.8125rem;
  }

  dd {
    line-height: 1.3;
  }

  .value {
    margin: 2px 0;
    font-size: 1.25rem;
    font-weight: 600;
    letter-spacing: -0.01em;
  }

  .toned {
    color: var(--tone);
  }
</style>

<script lang="ts">
  import { isNumber } from '../lib/index.ts';
  import type { Values } from './series.ts';

  interface Props {
    label: string;
    values: Values;
    /** Draws a limit, scales from zero, and colours what lies over it. */
    limit?: number;
    width?: number;
    height?: number;
  }

  let { label, values, limit, width = 120, height = 28 }: Props = $props();

  const id = $props.id();
  const known = $derived(values.filter(isNumber));
  const low = $derived(limit === undefined ? Math.min(...known) : 0);
  const high = $derived(Math.max(...known, (limit ?? -Infinity) * 1.25));
  const y = (value: number): number =>
    height - 2 - (height - 4) * (high > low ? (value - low) / (high - low) : 0.5);

  const path = $derived(
    values
      .map((value, index) => {
        if (!isNumber(value)) return '';
        const point = `${(1 + ((width - 2) * index) / Math.max(1, values.length - 1)).toFixed(1)} ${y(value).toFixed(1)}`;
        return isNumber(values[index - 1]) ? `L${point}` : `M${point}h0`;
      })
      .join(''),
  );
</script>

<svg {width} {height} role="img" aria-label={label}>
  <path d={path} />
  {#if limit !== undefined && known.length > 0}
    <path class="limit" d="M0 {y(limit)}h{width}" />
    {#if known.some((value) => value > limit)}
      <clipPath {id}><rect {width} height={y(limit)} /></clipPath>
      <path class="over" d={path} clip-path="url(#{id})" />
    {/if}
  {/if}
</svg>

<style>
  svg {
    display: block;
  }

  path {
    fill: none;
    stroke: var(--muted);
    stroke-width: 1.25;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .limit {
    stroke: var(--line-strong);
    stroke-width: 1;
    stroke-dasharray: 2 3;
  }

  .over {
    stroke: var(--chart-limit);
    stroke-width: 1.75;
  }
</style>

<!-- One line, or a cloud of points, against an axis that is not time, such as a learning curve. -->
<script lang="ts">
  import uPlot from 'uplot';
  import 'uplot/dist/uPlot.min.css';
  import { formatNumber, theme } from '../lib/index.ts';
  import { axisLook } from './plot-options.ts';
  import type { Values } from './series.ts';

  interface Props {
    title?: string;
    xLabel: string;
    yLabel: string;
    x: readonly number[];
    y: Values;
    /** Draws the points without a line. */
    scatter?: boolean;
  }

  let { title, xLabel, yLabel, x, y, scatter = false }: Props = $props();

  const HEIGHT = 200;
  let width = $state(0);

  function draw(node: HTMLElement): () => void {
    const order = [...x.keys()].sort((a, b) => x[a] - x[b]);
    const axis = (label: string, size: number): uPlot.Axis => ({
      ...axisLook(label),
      size,
      values: (_, ticks) => ticks.map((tick) => formatNumber(tick, 5)),
    });
    const plot = new uPlot(
      {
        width,
        height: HEIGHT,
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false } },
        axes: [axis(xLabel, 24), axis(yLabel, 56)],
        series: [
          {},
          {
            stroke: theme.token('--chart-actual'),
            width: 1.5,
            points: scatter
              ? { show: true, size: 3, width: 0, fill: theme.token('--chart-expected') }
              : { fill: theme.token('--surface') },
            ...(scatter && { paths: () => null }),
          },
        ],
      },
      [order.map((index) => x[index]), order.map((index) => y[index])],
      node,
    );
    return () => plot.destroy();
  }
</script>

<figure>
  {#if title}<figcaption><strong>{title}</strong></figcaption>{/if}
  <div
    role="img"
    aria-label="{yLabel} against {xLabel}{scatter
      ? ''
      : `, from ${formatNumber(y[0])} to ${formatNumber(y.at(-1))}`}"
    style:height="{HEIGHT}px"
    bind:clientWidth={width}
    {@attach width > 0 && draw}
  ></div>
</figure>

<style>
  figure,
  div {
    min-width: 0;
    overflow: hidden;
  }
</style>

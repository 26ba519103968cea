<!-- One line against an axis that is not time, such as a learning curve. -->
<script lang="ts">
  import uPlot from 'uplot';
  import 'uplot/dist/uPlot.min.css';
  import { formatNumber, theme } from '../lib/index.ts';
  import { axisLook } from './plot-options.ts';
  import type { Values } from './series.ts';

  interface Props {
    title: string;
    xLabel: string;
    yLabel: string;
    x: readonly number[];
    y: Values;
  }

  let { title, xLabel, yLabel, x, y }: Props = $props();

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
          { stroke: theme.token('--chart-actual'), width: 1.5, points: { fill: theme.token('--surface') } },
        ],
      },
      [order.map((index) => x[index]), order.map((index) => y[index])],
      node,
    );
    return () => plot.destroy();
  }
</script>

<figure>
  <figcaption><strong>{title}</strong></figcaption>
  <div
    role="img"
    aria-label="{yLabel} against {xLabel}, from {formatNumber(y[0])} to {formatNumber(y.at(-1))}"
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

<!-- A version's score against its alarm threshold, with alarms and row statuses shaded. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { TimeChart, type Line, type Shade, type TimeView } from '../charts/index.ts';
  import type { Schemas } from '../lib/index.ts';
  import { rowShades, scoreRatios } from './score-lines.ts';

  interface Props {
    chart: Schemas['ScoreChart'];
    view: TimeView;
    title?: string;
    height?: number;
    /** Drawn as well as the chart's own. */
    shades?: Shade[];
    extras?: Snippet;
  }

  let { chart, view, title = 'Score', height = 200, shades = [], extras }: Props = $props();

  /** Past this, a linear axis would flatten the threshold onto the floor. */
  const LOG_ABOVE = 25;
  const LOG_FLOOR = 0.1;

  const ratios = $derived(scoreRatios(chart));
  const log = $derived(ratios.some((ratio) => ratio !== null && ratio > LOG_ABOVE));
  const lines: Line[] = $derived([
    {
      label: 'Score',
      role: 'actual',
      times: chart.times,
      values: log ? ratios.map((ratio) => (ratio === null ? null : Math.max(LOG_FLOOR, ratio))) : ratios,
    },
    { label: 'Alarm threshold', role: 'limit', times: chart.times, values: chart.times.map(() => 1) },
  ]);
</script>

<TimeChart
  {title}
  unit="× threshold"
  {view}
  {lines}
  {log}
  {height}
  {extras}
  shades={[...shades, ...rowShades(chart)]}
/>

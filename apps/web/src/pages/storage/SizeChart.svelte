<script lang="ts">
  import { TimeChart, timeView } from '../../charts/index.ts';
  import { toMs, type Schemas } from '../../lib/index.ts';
  import { Button } from '../../ui/index.ts';

  let { readings }: { readings: Schemas['Storage']['readings'] } = $props();

  const times = $derived(readings.map(({ time }) => toMs(time)));
  const [unit, scale] = $derived(
    readings.some(({ bytes }) => bytes >= 1e9) ? (['GB', 1e9] as const) : (['MB', 1e6] as const),
  );
  const view = timeView(() => ({ from: times[0], to: times[times.length - 1] }));
</script>

<TimeChart
  title="Size of the database"
  {unit}
  {view}
  lines={[{ label: 'Size', times, values: readings.map(({ bytes }) => bytes / scale) }]}
>
  {#snippet extras()}{#if view.zoomed}<Button small onclick={view.reset}>Show all</Button>{/if}{/snippet}
</TimeChart>

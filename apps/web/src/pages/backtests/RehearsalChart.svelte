<script lang="ts">
  import { RangeBar, TimeChart, timeView, type Line, type Shade } from '../../charts/index.ts';
  import { toMs, type Schemas } from '../../lib/index.ts';
  import { fromApi } from '../models/ranges.ts';

  let { rehearsal, trace }: { rehearsal: Schemas['Rehearsal']; trace: Schemas['ScoreTrace'] } = $props();

  /** A score of nothing has no place on a logarithmic axis. */
  const LOWEST = 0.01;

  const ranges = $derived(rehearsal.ranges.map(fromApi));
  const view = timeView(() => ({ from: ranges[0].from, to: ranges[ranges.length - 1].to }));
  const { times, ratio } = $derived(trace);
  const lines = $derived<Line[]>([
    {
      label: 'Score',
      role: 'actual',
      times,
      values: ratio.map((each) => (each === null ? null : Math.max(each, LOWEST))),
    },
    { label: 'Alarm threshold', role: 'limit', times, values: times.map(() => 1) },
  ]);
  const shades = $derived([
    ...ranges
      .slice(1)
      .map(({ from }, index): Shade => ({ from: ranges[index].to, to: from, label: 'Learned from' })),
    ...rehearsal.failures.flatMap(({ time, keptOut }): Shade[] => [
      { from: toMs(keptOut.from), to: toMs(time), label: 'Run-up to a failure', hatched: true },
      { from: toMs(time), to: toMs(keptOut.to), label: 'Failed', tone: 'info', hatched: true },
    ]),
    ...rehearsal.calls.map((call): Shade => ({ ...fromApi(call), label: 'Call', tone: 'alarm' })),
  ]);
</script>

<RangeBar {view} />
<TimeChart title="Score" unit="× threshold" {view} {lines} {shades} log height={200} />

<!-- Both versions score the same time range, whether or not they were deployed then. -->
<script lang="ts">
  import { RangeBar, shadeRuns, TimeChart, timeView } from '../../charts/index.ts';
  import { api, formatPercent, resource, unwrap, type Schemas } from '../../lib/index.ts';
  import { Card, ErrorNotice } from '../../ui/index.ts';

  /** The candidate comes last. */
  let { versions, lastSampleAt }: { versions: Schemas['Version'][]; lastSampleAt: number } = $props();

  const HOME_ROWS = 5_000;

  const ids = $derived(versions.map(({ id }) => id).join());
  const intervalMs = $derived(Math.min(...versions.map(({ recipe }) => recipe.intervalMs)));
  const view = timeView(() => ({ from: lastSampleAt - HOME_ROWS * intervalMs, to: lastSampleAt }));
  const traces = resource((signal) =>
    Promise.all(
      ids
        .split(',')
        .map((versionId) =>
          unwrap(
            api.GET('/api/v1/comparison/scores', { params: { query: { versionId, ...view.query } }, signal }),
          ),
        ),
    ),
  );
  const named = $derived(
    (traces.value ?? []).map((trace, index) => ({ ...trace, name: `Version ${versions[index]?.number}` })),
  );
  const longest = $derived(named.toSorted((a, b) => b.times.length - a.times.length)[0]?.times ?? []);
  const lines = $derived([
    // A score of nothing has no place on a logarithmic axis.
    ...named.map(({ name, times, ratio }) => ({
      label: name,
      times,
      values: ratio.map((each) => (each === null ? null : Math.max(each, 0.01))),
    })),
    { label: 'Alarm threshold', role: 'limit' as const, times: longest, values: longest.map(() => 1) },
  ]);
  const shades = $derived(
    named.flatMap(({ name, times, alarm, bucketMs }, index) =>
      shadeRuns(times, bucketMs, (bucket) =>
        alarm[bucket] ? { label: `${name} in alarm`, line: index, hatched: index === 1 } : undefined,
      ),
    ),
  );
</script>

<Card title="Scores">
  {#snippet actions()}<RangeBar {view} />{/snippet}
  <div class="stack">
    <ErrorNotice error={traces.error} retry={traces.reload} />
    <TimeChart
      title="Score"
      unit="× its own alarm threshold"
      {view}
      {lines}
      {shades}
      log
      height={240}
      loading={traces.loading}
    />
    <dl class="facts">
      {#each named.filter(({ rows }) => rows > 0) as { name, rows, rowsInAlarm, rowsOutsideRange }, index (index)}
        <dt>{name}</dt>
        <dd>
          In alarm {formatPercent(rowsInAlarm / rows)} of this time; outside its trained range {formatPercent(
            rowsOutsideRange / rows,
          )}.
        </dd>
      {/each}
    </dl>
  </div>
</Card>

<!-- The score, the leading tags, the heat map and the context, under one cursor and zoom. -->
<script lang="ts">
  import { RangeBar, TimeChart, timeView, type Line } from '../../charts/index.ts';
  import { formatDuration, href, plural, toMs, type Schemas } from '../../lib/index.ts';
  import { ScoreChart, tagLines } from '../../parts/index.ts';
  import { SelectField } from '../../ui/index.ts';
  import { chartedTags, toggleChart } from './charted-tags.ts';
  import HeatMap from './HeatMap.svelte';
  import type { Incident } from './review.ts';

  let { incident, evidence }: { incident: Incident; evidence: Schemas['Evidence'] } = $props();

  type Tag = Schemas['EvidenceTag'];

  const { times, stepMs, intervalMs } = $derived(evidence);
  const view = timeView(() => ({
    from: times.at(0) ?? toMs(incident.startedAt),
    to: times.at(-1) ?? toMs(incident.lastAlarmAt),
  }));
  // Thinned rows lie up to two steps apart.
  const chart = $derived({ ...evidence, bucketMs: stepMs > intervalMs ? 2 * stepMs : stepMs, tags: [] });
  const watched = $derived(evidence.tags.filter(({ context }) => !context));
  const charted = $derived(
    chartedTags(incident).flatMap((name) => evidence.tags.filter(({ tag }) => tag === name)),
  );
  const context = $derived(evidence.tags.filter((tag) => tag.context && !charted.includes(tag)));

  /** A limit far from the readings would flatten them, so it is drawn only once it is near. */
  function limitLines({ actual, limits }: Tag): Line[] {
    const known = actual.filter((value) => value !== null);
    const [least, most] = [Math.min(...known), Math.max(...known)];
    const reach = (most - least) / 2;
    return [limits.low, limits.high]
      .filter((limit) => limit !== null && limit >= least - reach && limit <= most + reach)
      .map((limit) => ({ label: 'Limit', role: 'limit', times, values: times.map(() => limit) }));
  }

  function linesOf(tag: Tag): Line[] {
    const lines = tagLines(chart, {
      ...tag,
      mean: tag.actual,
      min: [],
      max: [],
      contribution: [],
      status: [],
    });
    return [...lines, ...limitLines(tag)];
  }
</script>

<div class="stack tight">
  <RangeBar {view} />
  <ScoreChart {chart} {view} height={130} />
  {#each charted as tag (tag.tag)}
    <TimeChart title={tag.label} unit={tag.unit} lines={linesOf(tag)} {view} height={140} />
  {/each}
  {#if watched.length > 0}<HeatMap {evidence} {view} />{/if}
  {#each context as { tag, label, unit, actual } (tag)}
    <TimeChart
      title={label}
      {unit}
      lines={[{ label, role: 'actual', times, values: actual }]}
      {view}
      height={115}
    >
      {#snippet extras()}<small class="muted">context</small>{/snippet}
    </TimeChart>
  {/each}
  <div class="row spread">
    <small class="muted grow">
      The blue band is where a healthy machine reads.
      {#if stepMs > intervalMs}Of each {formatDuration(stepMs)}, the row with the highest score is kept.{/if}
      {#if evidence.tagsLeftOut > 0}Not shown: {plural(evidence.tagsLeftOut, 'other tag')}.{/if}
      <a class="no-print" href={href('/trends', { tag: charted.map(({ tag }) => tag), ...view.query })}>
        Open in the trend explorer
      </a>
    </small>
    <div class="no-print pick">
      {#key charted.length}<SelectField
          label="Show or hide a tag's chart"
          hideLabel
          placeholder="Show or hide a chart…"
          options={watched.map((tag) => ({
            value: tag.tag,
            label: `${charted.includes(tag) ? 'Hide' : 'Show'} ${tag.label}`,
          }))}
          bind:value={() => '', (tag) => toggleChart(incident, tag)}
        />{/key}
    </div>
  </div>
</div>

<style>
  .pick {
    max-width: 220px;
  }
</style>

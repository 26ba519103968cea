<script lang="ts">
  import { RangeBar, timeView, TimeOverlay, type Shade } from '../../charts/index.ts';
  import {
    formatDuration,
    formatNumber,
    formatPercent,
    formatTime,
    NO_VALUE,
    type Schemas,
  } from '../../lib/index.ts';
  import { Card, Table } from '../../ui/index.ts';
  import { fromApi } from '../models/ranges.ts';

  let { backtest }: { backtest: Schemas['Backtest'] } = $props();

  const FIGURES = [
    'Faults caught',
    'Median delay',
    'Incidents',
    'False incidents',
    'False alarms a month',
    'Faulty rows in alarm',
    'Healthy rows in alarm',
    'Precision',
    'F1',
  ];

  const view = timeView(() => fromApi(backtest.test));
  const lanes = $derived([
    ...(backtest.faults.length > 0
      ? [
          {
            name: 'Known faults',
            shades: backtest.faults.map((range): Shade => ({
              ...fromApi(range),
              label: 'Fault',
              hatched: true,
            })),
          },
        ]
      : []),
    ...backtest.outcomes
      .filter(({ error }) => !error)
      .map(({ name, alarms }) => ({
        name,
        shades: alarms.map((range): Shade => ({ ...fromApi(range), label: 'Alarm', tone: 'alarm' })),
      })),
  ]);

  const readingOf = (shades: Shade[], time = -Infinity): string =>
    shades.find(({ from, to }) => from <= time && time <= to)?.label ?? 'Quiet';
</script>

<Card
  title="Side by side"
  description="Counted row for row. Read F1 together with the false alarms: always alarming can score well on it."
  flush
>
  <Table
    label="Backtest results"
    columns={['Candidate', ...FIGURES.map((label) => ({ label, number: true }))]}
    items={backtest.outcomes}
  >
    {#snippet row({ name, versionId, evaluation, incidents, error })}
      <th scope="row">
        {#if versionId}<a class="name" href="/versions/{versionId}">{name}</a>{:else}{name}{/if}
      </th>
      {#if evaluation}
        <td class="number">
          {evaluation.incidents > 0 ? `${evaluation.incidentsCaught} of ${evaluation.incidents}` : NO_VALUE}
        </td>
        <td class="number">{formatDuration(evaluation.medianDelayMs)}</td>
        <td class="number">{formatNumber(incidents?.length)}</td>
        <td class="number">
          {formatNumber(incidents?.filter(({ isFalse }) => isFalse).length ?? evaluation.falseIncidents)}
        </td>
        <td class="number">{formatNumber(evaluation.falseIncidentsPerMonth, 2)}</td>
        <td class="number">{formatPercent(evaluation.detectionRate)}</td>
        <td class="number">{formatPercent(evaluation.falseAlarmRate)}</td>
        <td class="number">{formatPercent(evaluation.precision)}</td>
        <td class="number">{evaluation.f1?.toFixed(2) ?? NO_VALUE}</td>
      {:else}
        <td colspan={FIGURES.length}>Could not be tested: {error}</td>
      {/if}
    {/snippet}
  </Table>
</Card>
<Card title="When each was in alarm">
  <RangeBar {view} />
  <div class="lanes">
    {#each lanes as { name, shades }, index (index)}
      <span>{name}</span>
      <div class="lane">
        <TimeOverlay label={name} {view} {shades} reading={readingOf(shades, view.cursor)} />
      </div>
    {/each}
    <small class="row spread muted axis">
      <span>{formatTime(view.range.from)}</span>
      {#if view.cursor !== undefined}<strong>{formatTime(view.cursor)}</strong>{/if}
      <span>{formatTime(view.range.to)}</span>
    </small>
  </div>
</Card>

<style>
  .lanes {
    /* Here the shades are the drawing, not its background. */
    --shade-alarm: var(--chart-limit);
    --shade-neutral: color-mix(in srgb, var(--muted) 55%, transparent);
    display: grid;
    grid-template-columns: fit-content(30%) 1fr;
    align-items: center;
    gap: 6px 16px;
  }

  .lane {
    position: relative;
    height: 24px;
    background: var(--sunken);
  }

  .axis {
    grid-column: 2;
  }
</style>

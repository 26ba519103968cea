<script lang="ts">
  import {
    formatDuration,
    formatNumber,
    formatSigned,
    formatValue,
    NO_VALUE,
    plural,
    type Schemas,
  } from '../../lib/index.ts';
  import { Card, Table } from '../../ui/index.ts';
  import { TagName } from '../../parts/index.ts';

  let { version }: { version: Schemas['Version'] } = $props();

  const ROLES = {
    watched: '',
    context: 'Context: explains the others, and is never blamed',
    constant: 'Constant in training: a change is reported',
    unused: 'Not used',
  };

  const HARMFUL = { high: 'High', low: 'Low', both: 'High or low' };

  const { sensitivity, tags } = $derived(version.report);
  const units = $derived(new Map(version.source.tags.map(({ name, unit }) => [name, unit])));
  const changes = $derived(new Map(sensitivity?.tags.map((entry) => [entry.tag, entry])));
  const description = $derived(
    sensitivity
      ? `The smallest change in one tag that raises an alarm. Sudden ones were tried on ${plural(sensitivity.trials, 'healthy period')} that the model had not seen. A move the harmless way is listed as a change, and calls nobody.`
      : 'There was too little healthy time to measure the smallest changes that it catches.',
  );
  const durations = $derived(
    [...new Set(sensitivity?.tags.flatMap(({ drifts = [] }) => drifts.map(({ overMs }) => overMs)))].sort(
      (a, b) => a - b,
    ),
  );
  const headings = $derived([
    'Harmful when',
    'Healthy band',
    ...(sensitivity
      ? ['Sudden rise', 'Sudden fall', ...durations.map((overMs) => `Drift over ${formatDuration(overMs)}`)]
      : []),
  ]);
</script>

<Card title="What it will catch" {description} flush>
  <Table
    label="Sensitivity"
    columns={['Tag', ...headings.map((label) => ({ label, number: true }))]}
    items={tags}
  >
    {#snippet row({ tag, role, min, max, band, harmful = 'both', isFound })}
      {@const unit = units.get(tag)}
      {@const found = changes.get(tag)}
      <th scope="row">
        <TagName {tag} />{#if min !== null}<small class="muted below">
            Trained from {formatNumber(min)} to {formatValue(max, unit)}
          </small>{/if}
      </th>
      {#if role === 'watched'}
        <td class="number">{HARMFUL[harmful]}</td>
        <td class="number">
          {band ? `${formatSigned(band.low, '', 2)} to ${formatSigned(band.high, unit, 2)}` : NO_VALUE}
        </td>
        {#each sensitivity ? [found?.stepUp, found?.stepDown] : [] as caught, index (index)}
          <td class="number">
            {#if caught}
              <strong>{formatSigned(caught.change, unit, 2)}</strong>
              <small class="muted below">after {formatDuration(caught.delayMs)}</small>
            {:else}
              <span class="muted">
                {harmful === ['low', 'high'][index] ? 'Harmless' : found ? 'Not caught' : 'Not tried'}
              </span>
            {/if}
          </td>
        {/each}
        {#each durations as overMs (overMs)}
          {@const drift = found?.drifts?.find((each) => each.overMs === overMs)}
          <td class="number">
            {#if drift}<strong>{formatSigned(drift.change, unit, 2)}</strong>
            {:else}<span class="muted">Not caught</span>{/if}
          </td>
        {/each}
      {:else}
        <td class="muted number" colspan={headings.length}>
          {isFound ? 'Context, found by training: the others follow it' : ROLES[role]}
        </td>
      {/if}
    {/snippet}
  </Table>
</Card>

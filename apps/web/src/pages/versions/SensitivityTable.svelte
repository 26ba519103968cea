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

  let { version }: { version: Schemas['Version'] } = $props();

  const ROLES = {
    watched: '',
    context: 'Context: explains the others, and is never blamed',
    constant: 'Constant in training: a change is reported',
    unused: 'Not used',
  };

  const { sensitivity, tags } = $derived(version.report);
  const units = $derived(new Map(version.source.tags.map(({ name, unit }) => [name, unit])));
  const changes = $derived(new Map(sensitivity?.tags.map((entry) => [entry.tag, entry])));
  const description = $derived(
    sensitivity
      ? `The smallest change in one tag that raised an alarm, when added to ${plural(sensitivity.trials, 'healthy stretch', 'healthy stretches')} that the model had not seen.`
      : 'There was too little healthy time to measure the smallest changes that it catches.',
  );
  const headings = $derived([
    'Healthy band',
    ...(sensitivity ? ['Sudden rise', 'Sudden fall', 'Steady drift'] : []),
  ]);
</script>

<Card title="What it will catch" {description} flush>
  <Table
    label="Sensitivity"
    columns={['Tag', ...headings.map((label) => ({ label, number: true }))]}
    items={tags}
  >
    {#snippet row({ tag, role, min, max, band })}
      {@const unit = units.get(tag)}
      {@const found = changes.get(tag)}
      <th scope="row">
        {tag}{#if min !== null}<small class="muted below">
            Trained from {formatNumber(min)} to {formatValue(max, unit)}
          </small>{/if}
      </th>
      {#if role === 'watched'}
        <td class="number">
          {band ? `${formatSigned(band.low, '', 2)} to ${formatSigned(band.high, unit, 2)}` : NO_VALUE}
        </td>
        {#each sensitivity ? [found?.stepUp, found?.stepDown, found?.drift] : [] as caught, index (index)}
          <td class="number">
            {#if caught}
              <strong>{formatSigned(caught.change, unit, 2)}</strong>
              <small class="muted below">after {formatDuration(caught.delayMs)}</small>
            {:else}
              <span class="muted">{found ? 'Not caught' : 'Not tried'}</span>
            {/if}
          </td>
        {/each}
      {:else}
        <td class="muted number" colspan={headings.length}>{ROLES[role]}</td>
      {/if}
    {/snippet}
  </Table>
</Card>

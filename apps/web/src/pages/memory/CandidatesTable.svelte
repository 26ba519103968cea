<script lang="ts">
  import { formatNumber, formatTime, type Schemas } from '../../lib/index.ts';
  import { Badge, Button, Table, Time } from '../../ui/index.ts';

  type Candidate = Schemas['MemoryUpdateDetail']['candidates'][number];

  interface Props {
    candidates: Candidate[];
    isChosen: (row: number) => boolean;
    ontoggle?: (row: number) => void;
  }

  let { candidates, isChosen, ontoggle }: Props = $props();

  const FIRST_ROWS = 10;
  let showsAll = $state(false);

  const measures = $derived([...new Set(candidates.flatMap((candidate) => Object.keys(candidate.measures)))]);

  /** From sign and logarithm, since the index itself can be too large or small for a number. */
  function formatDqi({ sign, log10 }: Candidate['dqi']): string {
    if (sign === 0) return '0';
    if (Math.abs(log10) < 3) return formatNumber(sign * 10 ** log10, 2);
    const rounded = Math.floor(log10);
    const [digits, carry] = (10 ** (log10 - rounded)).toExponential(1).split('e');
    return `${sign < 0 ? '−' : ''}${digits}e${rounded + Number(carry)}`;
  }
</script>

<Table
  label="Candidate rows"
  columns={[
    'Learn',
    'Measured',
    'Why it was chosen',
    ...['DQI', ...measures].map((label) => ({ label, number: true })),
    'Replaces',
  ]}
  items={showsAll ? candidates : candidates.slice(0, FIRST_ROWS)}
>
  {#snippet row({ time, reason, dqi, measures: figures, replaces, barredBy }, index)}
    <td>
      <input
        type="checkbox"
        aria-label="Learn the row of {formatTime(time, { seconds: true })}"
        checked={isChosen(index)}
        disabled={!ontoggle || barredBy !== null}
        onchange={() => ontoggle?.(index)}
      />
    </td>
    <th scope="row" class="nowrap"><Time value={time} /></th>
    <td>
      {#if barredBy}<Badge tone="warning">Barred: {barredBy}</Badge>{/if}
      {reason}
    </td>
    <td class="number">{formatDqi(dqi)}</td>
    {#each measures as name (name)}<td class="number">{formatNumber(figures[name], 3)}</td>{/each}
    <td>
      {#if replaces}<Time value={replaces.time} /><small class="muted below">
          {replaces.reason}
        </small>{:else}<span class="muted">Nothing</span>{/if}
    </td>
  {/snippet}
</Table>
{#if !showsAll && candidates.length > FIRST_ROWS}
  <div class="more">
    <Button small onclick={() => (showsAll = true)}>Show all {candidates.length}</Button>
  </div>
{/if}

<style>
  .more {
    padding: 12px 16px;
    border-top: 1px solid var(--line);
  }
</style>

<script lang="ts">
  import { formatNumber, formatTime, type Schemas } from '../../lib/index.ts';
  import { Badge, Table, Time } from '../../ui/index.ts';
  import { inTagLabels } from '../../parts/index.ts';
  import type { Answers } from './answers.svelte.ts';

  type Candidate = Schemas['MemoryUpdateDetail']['candidates'][number];

  interface Props {
    candidates: Candidate[];
    version: Schemas['Version'];
    answers: Answers;
    isOpen: boolean;
  }

  let { candidates, version, answers, isOpen }: Props = $props();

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
  items={candidates}
  pageSize={10}
>
  {#snippet row({ time, reason, dqi, measures: figures, replaces, barredBy }, index)}
    <td>
      <input
        type="checkbox"
        aria-label="Learn the row of {formatTime(time, { seconds: true })}"
        checked={answers.isChosen(index)}
        disabled={!isOpen || !answers.mayToggle(index)}
        onchange={() => answers.toggle(index)}
      />
    </td>
    <th scope="row" class="nowrap"><Time value={time} /></th>
    <td>
      {#if barredBy}<Badge tone="warning">Barred: {barredBy}</Badge>{/if}
      {inTagLabels(reason, version)}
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

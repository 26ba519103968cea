<script lang="ts">
  import { formatDuration, formatTime, href, toIso, toMs, type Schemas } from '../../lib/index.ts';
  import { tagLabel } from '../../parts/index.ts';
  import { Badge, Table } from '../../ui/index.ts';

  type Failure = Schemas['RehearsedFailure'];
  type Call = Schemas['RehearsedCall'];

  let { rehearsal, version }: { rehearsal: Schemas['Rehearsal']; version: Schemas['Version'] } = $props();

  const OUTCOMES: Record<
    Failure['outcome'],
    { label: string; isPoor?: true; says: (lead: string) => string }
  > = {
    caught: { label: 'Caught', says: (lead) => `${lead} of warning` },
    'already-open': {
      label: 'Already in alarm',
      isPoor: true,
      says: (lead) => `Called ${lead} before. If that was this fault, log it as the first signs.`,
    },
    late: { label: 'Too late', isPoor: true, says: (lead) => `Called ${lead} after it` },
    missed: { label: 'Missed', isPoor: true, says: () => 'No call in its run-up' },
    learned: { label: 'Learned as healthy', isPoor: true, says: () => 'Train again to leave it out' },
    'not-watched': { label: 'Not tested', says: () => 'Nothing was scored shortly before it' },
  };

  const titleOf = ({ tag, direction, kind }: Call): string =>
    `${tagLabel(tag)} ${kind === 'fault' ? direction : 'outside its trained range'}`;

  /** With as much time before it again, to show what was usual. */
  function trendOf({ tag, from, to }: Call): string {
    const margin = Math.max(toMs(to) - toMs(from), 100 * version.recipe.intervalMs);
    return href('/trends', { tag, from: toIso(toMs(from) - margin), to: toIso(toMs(to) + margin / 4) });
  }
</script>

{#if rehearsal.failures.length > 0}
  <Table
    label="Logged failures"
    columns={['Logged failure', 'Outcome']}
    items={rehearsal.failures}
    pageSize={5}
  >
    {#snippet row({ time, description, outcome, leadMs })}
      {@const { label, isPoor, says } = OUTCOMES[outcome]}
      <th scope="row">
        <span class="prose">{description || 'Failure'}</span>
        <small class="muted below">{formatTime(time)}</small>
      </th>
      <td>
        <Badge tone={isPoor ? 'warning' : 'neutral'}>{label}</Badge>
        <small class="below">{says(formatDuration(Math.abs(leadMs ?? 0)))}</small>
      </td>
    {/snippet}
  </Table>
{/if}
{#if rehearsal.calls.length > 0}
  <Table label="Calls" columns={['Call', 'Explained by']} items={rehearsal.calls} pageSize={5}>
    {#snippet row(call)}
      <th scope="row">
        <a class="name prose" href={trendOf(call)}>{titleOf(call)}</a>
        <small class="muted below">
          {formatTime(call.from)}, for {formatDuration(toMs(call.to) - toMs(call.from))}
        </small>
      </th>
      <td class="prose">{call.explanation ?? 'Nothing that is logged'}</td>
    {/snippet}
  </Table>
{/if}

<style>
  th {
    width: 50%;
  }

  /* Two columns of the usual width would not fit a phone. */
  td.prose {
    min-width: 0;
  }
</style>

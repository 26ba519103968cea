<script lang="ts">
  import {
    api,
    formatNumber,
    formatPercent,
    formatRange,
    href,
    router,
    session,
    toIso,
    unwrap,
    type Schemas,
    type TimeRange,
  } from '../../lib/index.ts';
  import { Button, Card, Table } from '../../ui/index.ts';
  import { fromApi, toApi } from '../models/ranges.ts';
  import { trainAgainLink } from '../models/train-link.ts';
  import { tagLabels } from '../../parts/index.ts';

  let { version }: { version: Schemas['Version'] } = $props();

  type SuspectRange = Schemas['TrainingReport']['suspectStretches'][number];

  const KINDS: Record<SuspectRange['kind'], string> = {
    unusual: 'Unlike the rest',
    wild: 'Impossible values',
    frozen: 'A stuck tag',
  };

  const { falseAlarms } = $derived(version.report);
  const ranges = $derived(version.report.suspectStretches.toSorted((a, b) => b.rows - a.rows));
  const mayRetrain = $derived(session.can('operate') && version.ranges.length > 0);

  function trendLink({ from, to, tags }: SuspectRange): string {
    const around = Math.max(to - from, 30 * version.recipe.intervalMs);
    return href('/trends', { tag: tags, from: toIso(from - around), to: toIso(to + around) });
  }

  async function leaveOut(more: readonly TimeRange[]): Promise<void> {
    const { id: parentId, modelId, ranges } = version;
    const exclusions = [...version.exclusions.map(fromApi), ...more].map(toApi);
    const job = await unwrap(
      api.POST('/api/v1/versions', { body: { modelId, parentId, ranges, exclusions } }),
    );
    router.navigate(trainAgainLink(version, more, job.id));
  }
</script>

<Card
  title="Stretches that do not look healthy"
  description="Look at each. If it was a fault or a bad sensor, leave it out, which trains a new version. If they are all normal running, expect {formatPercent(
    falseAlarms.alarmRateWithSuspects,
  )} of healthy time in alarm."
  flush
>
  {#snippet actions()}
    {#if mayRetrain && ranges.length > 1}<Button small onclick={() => leaveOut(ranges)}>
        Leave all out
      </Button>{/if}
  {/snippet}
  <Table
    label="Suspect stretches"
    columns={['When', 'Why', 'Tags', { label: 'Rows', number: true }, { label: 'Actions', hidden: true }]}
    items={ranges}
  >
    {#snippet row(range)}
      {@const when = formatRange(range.from, range.to)}
      <th scope="row"><a href={trendLink(range)}>{when}</a></th>
      <td>{KINDS[range.kind]}</td>
      <td>{tagLabels(range.tags)}</td>
      <td class="number">{formatNumber(range.rows)}</td>
      <td class="number">
        {#if mayRetrain}<Button small aria-label="Leave out {when}" onclick={() => leaveOut([range])}>
            Leave out
          </Button>{/if}
      </td>
    {/snippet}
  </Table>
</Card>

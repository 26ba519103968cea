<script lang="ts">
  import { CurveChart } from '../../charts/index.ts';
  import { formatDuration, formatNumber, formatPercent, plural, type Schemas } from '../../lib/index.ts';
  import { Card, Notice, Stats } from '../../ui/index.ts';
  import SensitivityTable from './SensitivityTable.svelte';
  import SuspectRanges from './SuspectRanges.svelte';

  let { version }: { version: Schemas['Version'] } = $props();

  const { rows, falseAlarms, notices, suspectStretches, curves, tags } = $derived(version.report);
  const dropped = $derived(
    [
      rows.stopped > 0 && `${formatNumber(rows.stopped)} stopped`,
      rows.incomplete > 0 && `${formatNumber(rows.incomplete)} incomplete`,
    ]
      .filter(Boolean)
      .join(', '),
  );
  const learned = $derived(formatDuration(rows.used * version.recipe.intervalMs));
  const withRole = (role: string): number => tags.filter((tag) => tag.role === role).length;
</script>

<Stats
  items={[
    {
      label: 'Healthy time in alarm, expected',
      value: falseAlarms.alarmRate > 0 ? formatPercent(falseAlarms.alarmRate) : 'None seen',
      note: `${formatPercent(falseAlarms.exceedRate)} of rows over the limit`,
    },
    {
      label: 'False alarms a month, expected',
      value: falseAlarms.perMonth > 0 ? formatNumber(falseAlarms.perMonth, 2) : 'None seen',
      note:
        falseAlarms.perMonth > 0
          ? 'Close ones join into one incident'
          : `In ${learned}; a longer run may show some`,
    },
    {
      label: 'Rows learned',
      value: formatNumber(rows.used),
      note: dropped ? `Left out: ${dropped}` : `${learned} of running`,
    },
    {
      label: 'Tags watched',
      value: `${withRole('watched')} of ${tags.length}`,
      note: plural(withRole('context'), 'context tag'),
    },
    {
      label: 'Limit',
      value: formatNumber(version.limit),
      note: `From scores worth ${plural(Math.round(rows.effective), 'independent row')}`,
    },
  ]}
/>
{#if notices.length > 0}
  <Notice title="Training noticed">
    <ul class:plain-list={notices.length === 1}>
      {#each notices as notice, index (index)}<li>{notice}</li>{/each}
    </ul>
  </Notice>
{/if}
{#if suspectStretches.length > 0}<SuspectRanges {version} />{/if}
<SensitivityTable {version} />
{#if curves.length > 0}<div class="columns">
    {#each curves as curve, index (index)}<Card><CurveChart {...curve} /></Card>{/each}
  </div>{/if}

<style>
  ul:not(.plain-list) {
    padding-left: 18px;
  }
</style>

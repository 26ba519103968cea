<script lang="ts">
  import { CurveChart } from '../../charts/index.ts';
  import { formatDuration, formatNumber, formatPercent, plural, type Schemas } from '../../lib/index.ts';
  import { Card, Notice, Stats } from '../../ui/index.ts';
  import { callsToExpect, isTooShortToTell } from './calls-to-expect.ts';
  import SensitivityTable from './SensitivityTable.svelte';
  import SuspectRanges from './SuspectRanges.svelte';
  import { inTagLabels } from '../../parts/index.ts';

  let { version }: { version: Schemas['Version'] } = $props();

  const {
    rows,
    falseAlarms,
    calls,
    lacks = [],
    notices,
    suspectStretches,
    curves,
    tags,
  } = $derived(version.report);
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
      label: 'Calls a month to expect',
      value: callsToExpect(calls),
      note: calls
        ? `${isTooShortToTell(calls) ? 'That takes six weeks of running. ' : ''}Trained on the first two thirds, the last ${formatDuration(calls.runningMs)} gave ${plural(calls.seen, 'incident')}`
        : 'Train again, on a longer history, to find out',
    },
    {
      label: 'Healthy time in alarm',
      value: formatPercent(calls?.alarmShare ?? falseAlarms.alarmRate),
      note: calls ? 'In that last third' : 'In training. Expect more later',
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
      label: 'Alarm threshold',
      value: formatNumber(version.limit),
      note: `Rests on about ${plural(Math.round(rows.effective), 'separate moment')}`,
    },
  ]}
/>
{#if notices.length > 0}
  <Notice title="Training noticed">
    <ul class:plain-list={notices.length === 1}>
      {#each notices as notice, index (index)}<li>{inTagLabels(notice, version)}</li>{/each}
    </ul>
  </Notice>
{/if}
{#if lacks.length > 0}
  <Notice title="The history lacks">
    <ul class:plain-list={lacks.length === 1}>
      {#each lacks as lack (lack)}<li>
          {inTagLabels(lack, version).replace(/^./, (first) => first.toUpperCase())}
        </li>{/each}
    </ul>
    <p>Expect more calls when the machine first meets {lacks.length === 1 ? 'it' : 'them'}.</p>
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

<!-- What a version would have said of the history that it did not learn from. -->
<script lang="ts">
  import {
    api,
    formatDuration,
    formatNumber,
    formatPercent,
    href,
    plural,
    resource,
    session,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { Button, Card, Loaded, Notice, Spinner, Stats } from '../../ui/index.ts';
  import RehearsalChart from './RehearsalChart.svelte';
  import RehearsalTables from './RehearsalTables.svelte';

  type Summary = Schemas['RehearsalSummary'];

  /** `hideChart` is for a page with a chart of its own, as the two would share a zoom. */
  let { version, hideChart = false }: { version: Schemas['Version']; hideChart?: boolean } = $props();

  const id = $derived(version.id);
  const rehearsal = resource(
    (signal) => unwrap(api.GET('/api/v1/versions/{id}/rehearsal', { params: { path: { id } }, signal })),
    {
      refreshOn: (event) => event.type === 'failure-log' || (event.type === 'rehearsal' && event.id === id),
      refreshMs: (value) => (value?.summary.status === 'testing' ? 2_000 : undefined),
    },
  );

  async function repeat(): Promise<void> {
    await unwrap(api.POST('/api/v1/versions/{id}/rehearsal', { params: { path: { id } } }));
    await rehearsal.reload();
  }

  function callsNote({ calls, unexplainedCalls, healthyMs }: Summary): string {
    if (calls === 0) return 'It would have called nobody';
    if (unexplainedCalls === 0) return 'None unexplained';
    return `${formatNumber(unexplainedCalls)} unexplained, in ${formatDuration(healthyMs)} with nothing logged`;
  }

  function failuresNote({ loggedFailures, testedFailures }: Summary): string {
    if (loggedFailures === 0) return 'So nothing shows whether it warns in time';
    const untested = loggedFailures - testedFailures;
    return untested > 0
      ? `${plural(untested, 'logged failure')} could not be tested`
      : 'Called before the machine failed';
  }
</script>

<Card
  title="What it would have said"
  description={version.ranges.length > 0
    ? 'Over the stored history that it did not learn from. No incident was opened.'
    : 'Over all the stored history, which may hold the time that the imported file learned from.'}
>
  {#snippet actions()}
    {#if session.can('operate') && ['done', 'failed'].includes(rehearsal.value?.summary.status ?? '')}
      <Button small onclick={repeat}>Test again</Button>
    {/if}
    <Button small href={href('/failure-log', { asset: version.assetId })}>Its failure log</Button>
  {/snippet}
  <Loaded resource={rehearsal}>
    {#snippet children(value)}
      {@const { summary } = value}
      {@const { status, calls, caughtFailures, testedFailures, loggedFailures, watchedMs, runningMs } =
        summary}
      <div class="stack">
        {#if status === 'testing'}
          <p class="row" role="status"><Spinner /> Scoring the rest of the history…</p>
        {:else if status === 'failed'}
          <Notice tone="warning" title="The rest of the history could not be scored">{summary.error}</Notice>
        {:else if status === 'no-history'}
          <Notice title="No history is left to test it on">
            It learned from all that is stored. To see what it would say, train it again without the last
            weeks, or run it in shadow.
            {#if loggedFailures === 0}No failure is logged for this machine.{/if}
          </Notice>
        {:else}
          <Stats
            items={[
              { label: 'Calls', value: formatNumber(calls), note: callsNote(summary) },
              {
                label: 'Logged failures caught',
                value:
                  testedFailures > 0
                    ? `${caughtFailures} of ${testedFailures}`
                    : loggedFailures > 0
                      ? 'None tested'
                      : 'None logged',
                note: failuresNote(summary),
                tone: caughtFailures < testedFailures ? 'warning' : 'neutral',
              },
              {
                label: 'Time watched',
                value: watchedMs > 0 ? formatDuration(watchedMs) : 'None',
                note:
                  runningMs > 0
                    ? `${formatPercent(watchedMs / runningMs)} of the running time`
                    : 'The machine was stopped throughout',
              },
            ]}
          />
          {#if value.trace && watchedMs > 0 && !hideChart}<RehearsalChart
              rehearsal={value}
              trace={value.trace}
            />{/if}
        {/if}
        {#if status === 'done' || status === 'no-history'}<RehearsalTables rehearsal={value} {version} />{/if}
      </div>
    {/snippet}
  </Loaded>
</Card>

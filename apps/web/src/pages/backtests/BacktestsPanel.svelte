<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import {
    api,
    formatRange,
    href,
    paged,
    plural,
    router,
    session,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { JobProgress } from '../../parts/index.ts';
  import { Button, Card, Empty, StatusBadge, Table, Time } from '../../ui/index.ts';
  import { HEALTHY } from '../models/linked-ranges.ts';
  import { fromApi, writeRange } from '../models/ranges.ts';
  import BacktestResult from './BacktestResult.svelte';

  let { model, newest }: { model: Schemas['Model']; newest: Schemas['Version'] | undefined } = $props();

  const backtests = paged((cursor, signal) =>
    unwrap(
      api.GET('/api/v1/backtests', { params: { query: { modelId: model.id, cursor, limit: 20 } }, signal }),
    ),
  );
  const shown = $derived(
    backtests.value?.find(({ id }) => id === router.get('backtest')) ?? backtests.value?.[0],
  );
  const newLink = $derived(
    href(`/models/${model.id}/backtest`, {
      [HEALTHY.key]: newest?.ranges.map(fromApi).map(writeRange),
      version: newest?.id,
    }),
  );
</script>

{#if shown?.status === 'succeeded'}
  {#key shown.id}<BacktestResult backtest={shown} />{/key}
{:else if shown}
  <Card><JobProgress jobId={shown.id} ondone={backtests.reload} /></Card>
{/if}
<Card title="All backtests" flush>
  {#snippet actions()}{#if session.can('operate')}<Button small href={newLink}>
        New backtest
      </Button>{/if}{/snippet}
  <Table
    label="Backtests"
    columns={['Tested time', 'Compared', 'Faults', 'Status', 'Asked for']}
    items={backtests}
  >
    {#snippet row({ id, test, outcomes, faults, status, createdAt })}
      <th scope="row">
        <a href={router.link({ backtest: id, from: null, to: null })} aria-current={id === shown?.id}>
          {formatRange(test.from, test.to)}
        </a>
      </th>
      <td>{outcomes.map(({ name }) => name).join(', ')}</td>
      <td class="nowrap">{plural(faults.length, 'fault')}</td>
      <td><StatusBadge {status} /></td>
      <td><Time value={createdAt} ago /></td>
    {/snippet}
    {#snippet empty()}
      <Empty title="No backtests yet" icon={FlaskConical}>
        A backtest replays history through several detectors or versions, and counts the faults that each
        catches and its false alarms. It opens no incidents.
      </Empty>
    {/snippet}
  </Table>
</Card>

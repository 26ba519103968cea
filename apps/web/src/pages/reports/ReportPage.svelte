<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer';
  import {
    api,
    formatDate,
    formatDuration,
    formatNumber,
    formatPercent,
    href,
    NO_VALUE,
    plant,
    plural,
    resource,
    router,
    toIso,
    unwrap,
  } from '../../lib/index.ts';
  import { AssetFilter } from '../../parts/index.ts';
  import {
    Button,
    Card,
    Empty,
    Loaded,
    Page,
    SearchBox,
    SelectField,
    Stats,
    Table,
    Time,
  } from '../../ui/index.ts';
  import { VERDICTS } from '../incidents/review.ts';

  const PERIODS = [
    { value: undefined, label: 'All time' },
    ...[7, 30, 90, 365].map((days) => ({ value: String(days), label: `Last ${days} days` })),
  ];
  const number = (label: string): { label: string; number: true } => ({ label, number: true });

  const asset = $derived(router.get('asset'));
  const days = $derived(Number(PERIODS.find(({ value }) => value === router.get('days'))?.value));
  const from = $derived(days ? toIso(Date.now() - days * 86_400_000) : undefined);
  const report = resource(
    (signal) =>
      unwrap(api.GET('/api/v1/reports/incidents', { params: { query: { assetId: asset, from } }, signal })),
    { refreshMs: 60_000 },
  );
  const incidents = (query: Record<string, string>): string =>
    href('/incidents', { tab: 'all', asset, from, ...query });
</script>

<Page
  title="Incident report"
  description="{plant.pathOf(asset) || 'Whole plant'}, {from
    ? `from ${formatDate(from)}`
    : 'all time'} up to {formatDate(Date.now())}."
>
  {#snippet actions()}<Button icon={Printer} onclick={() => print()}>Print</Button>{/snippet}
  <div class="row no-print">
    <AssetFilter />
    <SelectField
      label="Period"
      hideLabel
      options={PERIODS}
      bind:value={() => router.get('days'), (days) => router.set({ days })}
    />
  </div>
  <Loaded resource={report}>
    {#snippet children({ total, open, verdicts, acknowledgement, models, faults, medianWarningMs })}
      {#if total === 0}
        <Card>
          <Empty title="No incidents in this period">
            The report fills in as incidents open and are closed with verdicts.
          </Empty>
        </Card>
      {:else}
        {@const { waiting, medianMs, ninetiethMs, longestWaitingMs } = acknowledgement}
        <Stats
          items={[
            { label: 'Incidents', value: formatNumber(total), note: `${formatNumber(open)} still open` },
            {
              label: 'Time to acknowledge',
              value: formatDuration(medianMs),
              note:
                ninetiethMs === null
                  ? 'None acknowledged yet'
                  : `Median; nine in ten within ${formatDuration(ninetiethMs)}`,
            },
            {
              label: 'Not yet seen',
              value: formatNumber(waiting),
              note: waiting > 0 ? `The oldest has waited ${formatDuration(longestWaitingMs)}` : undefined,
              tone: waiting > 0 ? 'warning' : undefined,
            },
            {
              label: 'Median warning time',
              value: formatDuration(medianWarningMs),
              note: 'On confirmed faults',
            },
          ]}
        />
        <div class="columns">
          <Card title="By verdict" flush>
            <Table
              label="Incidents by verdict"
              columns={['Verdict', { label: 'Bar', hidden: true }, number('Incidents'), number('Share')]}
              items={[...verdicts, { verdict: null, count: open }]}
            >
              {#snippet row({ verdict, count })}
                <td class="nowrap">
                  {#if verdict}<a class="name" href={incidents({ verdict })}>
                      {VERDICTS[verdict].label}
                    </a>{:else}Still open{/if}
                </td>
                <td class="bar"><div class:open={!verdict} style:width="{(100 * count) / total}%"></div></td>
                <td class="number">{formatNumber(count)}</td>
                <td class="number muted">{count > 0 ? formatPercent(count / total) : NO_VALUE}</td>
              {/snippet}
            </Table>
          </Card>
          <Card title="Noisiest models" flush>
            <Table
              label="Noisiest models"
              columns={['Model', number('False alarms'), number('Faults'), number('Incidents')]}
              items={models}
            >
              {#snippet row(model)}
                <td>
                  <a class="name" href="/models/{model.modelId}">{model.modelName}</a>
                  <p class="muted"><small>{model.assetName}</small></p>
                </td>
                <td class="number">{formatNumber(model.falseAlarms)}</td>
                <td class="number">{formatNumber(model.confirmedFaults)}</td>
                <td class="number">
                  <a
                    href={incidents({ model: model.modelId })}
                    aria-label="{plural(model.incidents, 'incident')} of {model.modelName}"
                  >
                    {formatNumber(model.incidents)}
                  </a>
                </td>
              {/snippet}
            </Table>
          </Card>
        </div>
        <Card
          title="Warning time on confirmed faults"
          description="From the first alarm until the machine failed or was stopped."
          flush
        >
          {#snippet actions()}<SearchBox label="Search the faults" /><a
              class="no-print"
              href={incidents({ verdict: 'confirmed-fault' })}
            >
              List them all
            </a>{/snippet}
          <Table
            label="Confirmed faults"
            columns={[
              { label: 'Fault', sort: ({ failureMode }) => failureMode },
              { label: 'Machine', sort: ({ assetName }) => assetName },
              { label: 'First alarm', sort: ({ startedAt }) => startedAt },
              { ...number('Warning time'), sort: ({ warningMs }) => warningMs },
            ]}
            searchIn={({ failureMode, assetName }) => [failureMode, assetName]}
            pageSize={Infinity}
            items={faults}
          >
            {#snippet row(fault)}
              <td><a class="name prose" href="/incidents/{fault.incidentId}">{fault.failureMode}</a></td>
              <td>{fault.assetName}</td>
              <td><Time value={fault.startedAt} /></td>
              <td class="number">
                {formatDuration(fault.warningMs)}
                {#if fault.measuredTo === 'last-alarm'}<p class="muted">
                    <small>to the last alarm</small>
                  </p>{/if}
              </td>
            {/snippet}
            {#snippet empty()}
              <Empty title="No confirmed faults">
                Close an incident as a confirmed fault, and its warning time shows here.
              </Empty>
            {/snippet}
          </Table>
        </Card>
      {/if}
    {/snippet}
  </Loaded>
</Page>

<style>
  .bar {
    width: 40%;
  }

  .bar div {
    height: 10px;
    border-radius: 2px;
    background: var(--chart-expected);
  }

  .bar .open {
    background: var(--line-strong);
  }
</style>

<!-- How fit some ranges are for training, and which rows training would leave out. -->
<script lang="ts">
  import {
    api,
    formatNumber,
    formatPercent,
    plural,
    resource,
    toIso,
    unwrap,
    type TimeRange,
  } from '../../lib/index.ts';
  import type { Instant, Schemas } from '../../lib/index.ts';
  import { Badge, Card, Empty, Loaded, Notice, Table } from '../../ui/index.ts';
  import LongestRanges from './LongestRanges.svelte';
  import { TagName } from '../../parts/index.ts';

  type Ranges = readonly { from: Instant; to: Instant }[];

  let {
    modelId,
    ranges,
    exclusions = [],
  }: { modelId: string; ranges: Ranges; exclusions?: Ranges } = $props();

  const PAUSE_MS = 400;
  const LOW_COVERAGE = 0.9;
  const RULES: Record<Schemas['QualityReport']['dropped'][number]['rule'], string> = {
    'no-samples': 'No tag has a sample',
    stopped: 'The machine is stopped',
    settling: 'The machine is settling after a start',
    'running-unknown': 'Whether it runs is unknown',
    missing: 'A value is bad or missing',
    wild: 'A value is far outside its range',
    stuck: 'A tag is stuck',
  };

  const asText = (list: Ranges): TimeRange<string>[] =>
    list.map(({ from, to }) => ({ from: toIso(from), to: toIso(to) }));

  const report = resource((signal) => {
    if (ranges.length === 0) return undefined;
    const body = { modelId, ranges: asText(ranges), exclusions: asText(exclusions) };
    // Ranges change in bursts while they are picked.
    const pause = new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    return pause.then(() => unwrap(api.POST('/api/v1/quality-reports', { body, signal })));
  });

  const headline = $derived.by(() => {
    if (ranges.length === 0 || !report.value) return undefined;
    if (report.loading) return 'Checking again…';
    const { usableRows, expectedRows } = report.value;
    return `Training would use ${formatNumber(usableRows)} of ${plural(expectedRows, 'row')} (${formatPercent(usableRows / expectedRows)}).`;
  });
</script>

<Card title="Data quality" description={headline} flush>
  {#if ranges.length === 0}
    <Empty title="Pick a range to check its data" />
  {:else}
    <Loaded resource={report}>
      {#snippet children({ dropped, tags, notices, expectedRows })}
        {@const rules = dropped.filter(({ rows }) => rows > 0)}
        <div aria-busy={report.loading}>
          {#if notices.length > 0}
            <div class="inset">
              <Notice tone="warning">
                {#each notices as notice, index (index)}<p class="prose">{notice}</p>{/each}
              </Notice>
            </div>
          {/if}
          {#if rules.length > 0}
            <Table
              label="Rows left out"
              columns={[
                'Left out because',
                { label: 'Rows', number: true },
                { label: 'Share', number: true },
                'Tags',
                'When',
              ]}
              items={rules}
            >
              {#snippet row(rule)}
                <td>{RULES[rule.rule]}</td>
                <td class="number">{formatNumber(rule.rows)}</td>
                <td class="number">{formatPercent(rule.rows / expectedRows)}</td>
                <td>
                  {rule.tags.slice(0, 3).join(', ')}{rule.tags.length > 3
                    ? ` and ${rule.tags.length - 3} more`
                    : ''}
                </td>
                <td>
                  <LongestRanges
                    label={plural(rule.count, 'stretch', 'stretches')}
                    ranges={rule}
                    tags={(rule.tags.length > 0 ? rule.tags : tags.map(({ tag }) => tag)).slice(0, 4)}
                  />
                </td>
              {/snippet}
            </Table>
          {/if}
          <Table
            label="Quality of each tag"
            columns={['Tag', { label: 'Coverage', number: true }, 'Gaps', 'Stuck', 'Spikes', 'Remarks']}
            items={tags}
          >
            {#snippet row({
              tag,
              coverage,
              gaps,
              stuck,
              spikes,
              badReasons,
              isConstant,
              isCounter,
              duplicates,
            })}
              <td><TagName {tag} /></td>
              <td class="number">
                {#if coverage < LOW_COVERAGE}<Badge tone="warning">
                    Only {formatPercent(coverage)}
                  </Badge>{:else}{formatPercent(coverage)}{/if}
              </td>
              <td><LongestRanges label={plural(gaps.count, 'gap')} ranges={gaps} tags={[tag]} /></td>
              <td><LongestRanges label={plural(stuck.rows, 'row')} ranges={stuck} tags={[tag]} /></td>
              <td><LongestRanges label={plural(spikes.count, 'spike')} ranges={spikes} tags={[tag]} /></td>
              <td>
                <div class="row">
                  {#if isCounter}<Badge tone="warning">Only rises: leave it out of the model</Badge>{/if}
                  {#if isConstant}<Badge>Constant</Badge>{/if}
                  {#if duplicates.length > 0}
                    <Badge tone="info">
                      Nearly the same as {duplicates[0].tag}{duplicates.length > 1
                        ? ` and ${duplicates.length - 1} more`
                        : ''}
                    </Badge>
                  {/if}
                  {#each badReasons as { reason, count } (reason)}<Badge tone="unsure">
                      {formatNumber(count)} × {reason}
                    </Badge>{/each}
                </div>
              </td>
            {/snippet}
          </Table>
        </div>
      {/snippet}
    </Loaded>
  {/if}
</Card>

<style>
  .inset {
    padding: 12px 16px;
  }
</style>

<script lang="ts">
  import { Sparkline } from '../../charts/index.ts';
  import {
    api,
    formatAgo,
    formatDuration,
    formatNumber,
    formatTime,
    href,
    isNumber,
    plant,
    plural,
    resource,
    router,
    session,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import {
    Button,
    Card,
    Empty,
    inChosenOrder,
    lookOf,
    StatusBadge,
    Table,
    type Column,
  } from '../../ui/index.ts';
  import { INTERRUPTIONS, VERDICTS } from '../incidents/review.ts';
  import { tagLabels } from '../../parts/index.ts';

  let { machines }: { machines: Schemas['Machine'][] } = $props();

  const ROWS_A_STEP = 50;
  const TRENDS_A_REQUEST = 50;
  const TAGS_NAMED = 3;

  const count = $derived(Number(router.get('rows')) || ROWS_A_STEP);
  const columns: (string | Column<Schemas['Machine']>)[] = [
    { label: 'Machine', sort: ({ assetId }) => plant.get(assetId)?.name },
    { label: 'State', sort: ({ state }) => state },
    'Why',
    'Recent score',
    { label: '×\u00a0alarm threshold', number: true, sort: ({ models }) => models.at(0)?.ratio },
  ];
  const shown = $derived(inChosenOrder(machines, columns).slice(0, count));

  // Only for the rows that are shown, and as text, so that a refresh of the same machines loads nothing.
  const modelIds = $derived(
    shown
      .flatMap(({ models }) => models[0]?.modelId ?? [])
      .sort()
      .join(),
  );
  const trends = resource(
    async (signal) => {
      const ids = modelIds.split(',').filter(Boolean);
      const found: Schemas['FleetTrends']['trends'] = [];
      while (ids.length > 0) {
        const query = { modelIds: ids.splice(0, TRENDS_A_REQUEST) };
        found.push(...(await unwrap(api.GET('/api/v1/fleet/trends', { params: { query }, signal }))).trends);
      }
      return new Map(found.map((trend) => [trend.modelId, trend]));
    },
    { refreshMs: 30_000 },
  );

  const named = (tags: string[]): string =>
    tagLabels(tags.slice(0, TAGS_NAMED)) +
    (tags.length > TAGS_NAMED ? ` and ${tags.length - TAGS_NAMED} more` : '');

  type ModelState = Schemas['Machine']['models'][number];

  function standingOf({ interruption, verdict }: NonNullable<ModelState['fault']>): string {
    const now = interruption ? INTERRUPTIONS[interruption] : 'Still in alarm';
    return verdict ? `${now}; closed as ${VERDICTS[verdict].label.toLowerCase()}` : now;
  }

  function noteOf({ error, blind, silent, lastRowAt, tagsOut, tagsOutsideRange }: ModelState): string {
    if (error) return `Scoring has stopped: ${error}`;
    if (blind && !blind.partial) return `Not watched: ${blind.title}`;
    if (silent)
      return lastRowAt ? `Nothing scored since ${formatTime(lastRowAt)}` : 'Waiting for its first data';
    if (tagsOutsideRange.length > 0) return `Beyond what it learned: ${named(tagsOutsideRange)}`;
    return tagsOut.length > 0 ? `Missing or stuck: ${named(tagsOut)}` : '';
  }
</script>

<Card flush>
  <Table label="Machines" {columns} pageSize={Infinity} items={shown} key={({ assetId }) => assetId}>
    {#snippet row({ assetId, state, models, drafts, incident, incidentCount })}
      {@const asset = plant.get(assetId)}
      {@const worst = models.at(0)}
      {@const trend = trends.value?.get(worst?.modelId ?? '')}
      {@const fault = worst?.fault}
      <th scope="row">
        <a class="name" href={worst ? `/models/${worst.modelId}` : href('/models', { asset: assetId })}>
          {asset?.name}
        </a>
        <small class="muted below">
          {[plant.pathOf(asset?.parentId), models.length > 1 && plural(models.length, 'model')]
            .filter(Boolean)
            .join(', ')}
        </small>
      </th>
      <td><StatusBadge status={state} /></td>
      <td>
        {#if fault && (fault.id !== incident?.id || fault.interruption)}
          <a href="/incidents/{fault.id}">{fault.title}</a>
          <small class="muted below">{standingOf(fault)}</small>
        {:else if !fault && (state === 'alarm' || state === 'warning')}
          <small class="below">
            Its score is over the alarm threshold. No incident opens during maintenance.
          </small>
        {/if}
        {#if incident && !(incident.id === fault?.id && fault.interruption)}
          <a href="/incidents/{incident.id}">{incident.title}</a>
          <small class="muted below">
            Began {formatAgo(incident.startedAt)}{state === 'healthy'
              ? ', now over, not closed'
              : ''}{#if incidentCount > 1}; <a class="nowrap" href={href('/incidents', { asset: assetId })}>
                {incidentCount - 1} more open
              </a>{/if}
          </small>
        {/if}
        {#if worst}
          <small class="muted below">{noteOf(models.find(({ blind }) => blind) ?? worst)}</small>
          {@const muted = [...new Set(models.flatMap(({ tagsMuted }) => tagsMuted))]}
          {#if muted.length > 0}<small class="muted below">Muted: {named(muted)}</small>{/if}
        {:else if drafts.length === 0 && session.can('operate')}
          <small><a href={href('/models', { asset: assetId })}>Set up a model</a></small>
        {/if}
        {#each drafts as draft (draft.modelId)}
          <small class="muted below">
            {lookOf(draft.state ?? 'untrained').label}:
            <a href={draft.versionId ? `/versions/${draft.versionId}` : `/models/${draft.modelId}`}>
              {draft.modelName}
            </a>
          </small>
        {/each}
      </td>
      <td>
        {#if trend?.ratios.some(isNumber)}
          {@const span = formatDuration(trend.spanMs)}
          <div class="trend">
            <Sparkline
              label="Over {span}, at most {formatNumber(
                Math.max(...trend.ratios.filter(isNumber)),
                2,
              )} times the alarm threshold"
              values={trend.ratios}
              limit={1}
            />
            <small class="muted nowrap">{span}</small>
          </div>
        {/if}
      </td>
      <td class="number">{formatNumber(worst?.ratio, 2)}</td>
    {/snippet}
    {#snippet empty()}<Empty title="No machine matches" />{/snippet}
  </Table>
</Card>
{#if machines.length > count}
  <div>
    <Button onclick={() => router.set({ rows: count + 2 * ROWS_A_STEP })}>
      Show more of the {formatNumber(machines.length)} machines
    </Button>
  </div>
{/if}

<style>
  .trend {
    display: flex;
    align-items: end;
    gap: 8px;
  }
</style>

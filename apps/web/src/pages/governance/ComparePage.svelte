<script lang="ts">
  import {
    api,
    formatDuration,
    formatNumber,
    formatRange,
    resource,
    router,
    toMs,
    unwrap,
    useZoneOf,
    type Schemas,
  } from '../../lib/index.ts';
  import {
    Badge,
    Card,
    Empty,
    humanize,
    Loaded,
    Page,
    SelectField,
    StatusBadge,
    Table,
  } from '../../ui/index.ts';
  import {
    getModel,
    getParamsSchema,
    getSettingsSchema,
    getVersion,
    modelCrumbs,
  } from '../models/queries.ts';
  import VersionActions from '../versions/VersionActions.svelte';
  import RehearsalPanel from '../backtests/RehearsalPanel.svelte';
  import { isBeforeLive } from './steps.ts';
  import CompareScores from './CompareScores.svelte';
  import Flags from './Flags.svelte';
  import NewNormals from './NewNormals.svelte';
  import { getReview, inWords, listVersions } from './queries.ts';
  import RangeList from './RangeList.svelte';
  import SensitivityChanges from './SensitivityChanges.svelte';
  import { settingLines, settingName } from './setting-names.ts';
  import { inTagLabels } from '../../parts/index.ts';
  import type { JsonSchema } from '../../forms/index.ts';

  let { id }: { id: string } = $props();

  const RANGE_FIELDS: Record<string, string> = {
    ranges: 'Trained on',
    exclusions: 'Left out',
    learned: 'Learned since',
  };

  const subject = resource(
    async (signal) => {
      const [candidate, review] = await Promise.all([getVersion(id, signal), getReview(id, signal)]);
      const { modelId, source } = candidate;
      const [model, paramsSchema, versions, tag] = await Promise.all([
        getModel(modelId, signal),
        getParamsSchema(candidate.recipe.detector, signal),
        listVersions({ modelId }, signal),
        unwrap(api.GET('/api/v1/tags', { params: { query: { name: source.tags[0].name } }, signal })),
      ]);
      return {
        candidate,
        review,
        model,
        paramsSchema,
        versions,
        lastSampleAt: tag.items[0]?.plausibleRange?.to,
      };
    },
    { refreshOn: ['version'] },
  );
  const form = resource(getSettingsSchema);
  const comparison = resource((signal) =>
    unwrap(
      api.GET('/api/v1/comparison', {
        params: { query: { candidateId: id, baselineId: router.get('with') } },
        signal,
      }),
    ),
  );
  const others = $derived(subject.value?.versions.filter((version) => version.id !== id) ?? []);
  const baseline = $derived(others.find((version) => version.id === comparison.value?.baselineId));
  const baselineDetector = $derived(baseline?.recipe.detector);
  const baselineSchema = resource((signal) =>
    baselineDetector ? getParamsSchema(baselineDetector, signal) : undefined,
  );
  const compared = $derived([baseline, subject.value?.candidate].filter((version) => version !== undefined));
  const names = $derived<[string, string]>([
    baseline ? `Version ${baseline.number}` : 'Other',
    `Version ${subject.value?.candidate.number ?? ''}`,
  ]);

  function fieldName(field: string): string {
    if (field === 'limit') return 'Alarm threshold';
    if (field === 'params') return "Detector's parameters";
    if (field.startsWith('params.'))
      return `Detector: ${settingName(subject.value?.paramsSchema, field.slice('params.'.length))}`;
    return RANGE_FIELDS[field] ?? settingName(form.value, field.replace(/^settings\./, ''));
  }

  useZoneOf(() => subject.value?.model.assetId);
</script>

{#snippet outcome({ isFault, from }: Schemas['ReplayedIncident'], replay: Schemas['Replay'] | null)}
  {#if !replay?.hasData}
    <span class="muted">{replay ? 'No data' : ''}</span>
  {:else if isFault && replay.firstAlarmAt}
    Caught <small class="muted below">after {formatDuration(toMs(replay.firstAlarmAt) - toMs(from))}</small>
  {:else if isFault}
    <Badge tone="alarm">Missed</Badge>
  {:else if replay.firstAlarmAt}
    <Badge tone="warning">Alarms</Badge>
  {:else}
    Quiet
  {/if}
{/snippet}

{#snippet setting(field: string, value: unknown, params: JsonSchema | undefined)}
  {#if field in RANGE_FIELDS}
    <RangeList ranges={value as Schemas['Version']['exclusions']} />
  {:else if field === 'params'}
    {#each settingLines(params ?? {}, value as object) as line, index (index)}
      <div><span class="muted">{line.name}:</span> {line.value}</div>
    {:else}None{/each}
  {:else if typeof value === 'number'}
    {field.endsWith('Ms') ? formatDuration(value) : formatNumber(value)}
  {:else}
    <span class="prose">{compared.reduce(inTagLabels, inWords(value))}</span>
  {/if}
{/snippet}

<Page
  title={baseline ? `${names[1]} against version ${baseline.number}` : `Compare ${names[1].toLowerCase()}`}
  crumbs={[
    ...modelCrumbs(subject.value?.model, { inside: true }),
    { label: names[1], href: `/versions/${id}` },
  ]}
>
  {#snippet badges()}{#if subject.value}<StatusBadge status={subject.value.candidate.state} />{/if}{/snippet}
  {#snippet actions()}
    {#if subject.value}<VersionActions
        version={subject.value.candidate}
        review={subject.value.review}
        onchange={subject.reload}
      />{/if}
  {/snippet}
  <Loaded resource={subject}>
    {#snippet children({ candidate, lastSampleAt })}
      {#if others.length > 0}
        <div class="fields">
          <SelectField
            label="Compare with"
            placeholder="Choose a version"
            options={others.map(({ id, number, state }) => ({
              value: id,
              label: `Version ${number} (${humanize(state).toLowerCase()})`,
            }))}
            bind:value={() => router.get('with') ?? baseline?.id, (chosen) => router.set({ with: chosen })}
          />
        </div>
      {/if}
      <Loaded resource={comparison}>
        {#snippet children({ flags, differences, incidents, sensitivity })}
          <Flags {flags} version={candidate} />
          <NewNormals query={{ versionId: id }} />
          {#if isBeforeLive(candidate)}<RehearsalPanel version={candidate} hideChart />{/if}
          <CompareScores versions={compared} lastSampleAt={toMs(lastSampleAt ?? candidate.createdAt)} />
          <Card
            title="Reviewed incidents"
            description="Each is scored again. A fault should be caught, and the rest should be quiet."
            flush
          >
            <Table label="Reviewed incidents" columns={['Incident', 'Verdict', ...names]} items={incidents}>
              {#snippet row(incident)}
                <th scope="row">
                  <a class="name" href="/incidents/{incident.incidentId}">{incident.title}</a>
                  <small class="muted below">{formatRange(incident.from, incident.to)}</small>
                </th>
                <td>{incident.isFault ? 'Confirmed fault' : 'No fault'}</td>
                <td>{@render outcome(incident, incident.baseline)}</td>
                <td>{@render outcome(incident, incident.candidate)}</td>
              {/snippet}
              {#snippet empty()}<Empty title="No reviewed incidents yet">
                  Each verdict becomes a test for later versions.
                </Empty>{/snippet}
            </Table>
          </Card>
          {#if baseline}
            <SensitivityChanges changes={sensitivity} {names} />
            <Card title="Differences" flush>
              <Table label="Differences" columns={['Setting', ...names]} items={differences}>
                {#snippet row({ field, baseline: before, candidate: after })}
                  <th scope="row">{fieldName(field)}</th>
                  <td>{@render setting(field, before, baselineSchema.value)}</td>
                  <td>{@render setting(field, after, subject.value?.paramsSchema)}</td>
                {/snippet}
                {#snippet empty()}<Empty title="No differences" />{/snippet}
              </Table>
            </Card>
          {/if}
        {/snippet}
      </Loaded>
    {/snippet}
  </Loaded>
</Page>

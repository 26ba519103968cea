<script lang="ts">
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import {
    api,
    formatDuration,
    formatPercent,
    href,
    paged,
    plant,
    router,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetFilter, ChoiceFilter } from '../../parts/index.ts';
  import { Badge, Card, Empty, humanize, Page, SearchBox, Table } from '../../ui/index.ts';
  import { expectation } from './expectation.ts';

  const health = paged(
    (cursor, signal, limit = 50) =>
      unwrap(
        api.GET('/api/v1/model-health', {
          params: { query: { assetId: router.get('asset'), search: router.get('q'), cursor, limit } },
          signal,
        }),
      ),
    { refreshOn: ['deployment'], refreshMs: 60_000 },
  );

  const CONCERNS: Schemas['ModelHealth']['concerns'][number]['kind'][] = [
    'alarm-rate',
    'outside-range',
    'age',
    'missing-tags',
    'doubtful-rows',
    'failing',
    'unwatched',
  ];
  const concern = $derived(router.get('concern'));
</script>

<Page
  title="Model health"
  description="How much of its machine's running time each live version watched in its last 7 days, and how well it still fits, confirmed faults left out."
>
  <div class="row">
    <SearchBox label="Search models" /><AssetFilter /><ChoiceFilter
      label="Filter by concern"
      param="concern"
      any="With or without concerns"
      values={CONCERNS}
    />
  </div>
  <Card flush>
    <Table
      label="Model health"
      columns={[
        { label: 'Model', sort: ({ modelName, assetId }) => `${modelName} ${plant.pathOf(assetId)}` },
        { label: 'Watched', number: true, sort: ({ watched }) => watched },
        { label: 'In alarm', number: true, sort: ({ alarmRate }) => alarmRate },
        { label: 'Outside range', number: true, sort: ({ outsideRange }) => outsideRange },
        { label: 'Age', number: true, sort: ({ ageMs }) => ageMs },
        { label: 'Missing tags', number: true, sort: ({ missingTags }) => missingTags.length },
        { label: 'Concerns', sort: ({ concerns }) => -concerns.length },
      ]}
      serverSearch={router.get('q')}
      where={concern ? ({ concerns }) => concerns.some(({ kind }) => kind === concern) : undefined}
      items={health}
      key={({ modelId }) => modelId}
    >
      {#snippet row(model)}
        <th scope="row">
          <a class="name" href={href(`/models/${model.modelId}`, { tab: 'upkeep' })}>{model.modelName}</a>
          <small class="muted below">{plant.pathOf(model.assetId)}, version {model.number}</small>
        </th>
        <td class="number">{formatPercent(model.watched)}</td>
        <td class="number">
          {formatPercent(model.alarmRate)}<small class="muted below">
            {expectation(model.expectedAlarmRate)}
          </small>
        </td>
        <td class="number">{formatPercent(model.outsideRange)}</td>
        <td class="number">{formatDuration(model.ageMs)}</td>
        <td class="number">{model.missingTags.length}</td>
        <td>
          <div class="row">
            {#each new Set(model.concerns.map(({ kind }) => kind)) as kind (kind)}
              <Badge tone={kind === 'failing' ? 'alarm' : 'warning'}>{humanize(kind)}</Badge>
            {:else}
              <span class="muted">None</span>
            {/each}
          </div>
        </td>
      {/snippet}
      {#snippet empty()}<Empty title="No live models" icon={HeartPulse}>
          A model shows here once a version of it is live.
        </Empty>{/snippet}
    </Table>
  </Card>
</Page>

<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer';
  import { formatDuration, formatNumber, plant, resource, useZoneOf } from '../../lib/index.ts';
  import { Button, Card, Loaded, Page, StatusBadge } from '../../ui/index.ts';
  import {
    getModel,
    getParamsSchema,
    getSettingsSchema,
    getVersion,
    modelCrumbs,
  } from '../models/queries.ts';
  import SensitivityTable from '../versions/SensitivityTable.svelte';
  import { callsToExpect } from '../versions/calls-to-expect.ts';
  import { expectation } from './expectation.ts';
  import Flags from './Flags.svelte';
  import { getReview } from './queries.ts';
  import { settingLines } from './setting-names.ts';
  import VersionFacts from './VersionFacts.svelte';
  import VersionHistory from './VersionHistory.svelte';
  import { inTagLabels } from '../../parts/index.ts';

  let { id }: { id: string } = $props();

  const card = resource(async (signal) => {
    const [version, review, schema] = await Promise.all([
      getVersion(id, signal),
      getReview(id, signal),
      getSettingsSchema(signal),
    ]);
    const [model, paramsSchema] = await Promise.all([
      getModel(version.modelId, signal),
      getParamsSchema(version.recipe.detector, signal),
    ]);
    const settings = [
      ...settingLines(schema, version.recipe.settings),
      ...settingLines(paramsSchema, version.recipe.params).map(({ name, value }) => ({
        name: `Detector: ${name}`,
        value,
      })),
    ];
    return { version, review, settings, model };
  });
  const { model, version: shown } = $derived(card.value ?? { model: undefined, version: undefined });
  useZoneOf(() => model?.assetId);
</script>

<Page
  title={model ? `Model card: ${model.name}, version ${shown?.number}` : 'Model card'}
  description={plant.pathOf(model?.assetId)}
  crumbs={[
    ...modelCrumbs(model, { inside: true }),
    { label: `Version ${shown?.number ?? ''}`, href: `/versions/${id}` },
  ]}
>
  {#snippet badges()}{#if shown}<StatusBadge status={shown.state} />{/if}{/snippet}
  {#snippet actions()}<Button icon={Printer} onclick={() => print()}>Print</Button>{/snippet}
  <Loaded resource={card}>
    {#snippet children({ version, review, settings })}
      {@const { recipe, report } = version}
      <Flags flags={review.flags} {version} />
      <div class="columns">
        <Card title="What it learned from"><VersionFacts {version} /></Card>
        <Card title="Calibration">
          <dl class="facts">
            <dt>Alarm threshold</dt>
            <dd>
              {formatNumber(version.limit)}, set on {recipe.settings.calibration === 'in-sample'
                ? 'the rows that it learned'
                : 'rows that it had not seen'}
            </dd>
            <dt>Healthy rows over it</dt>
            <dd>{expectation(report.falseAlarms.exceedRate)}</dd>
            <dt>Healthy time in alarm</dt>
            <dd>{expectation(report.calls?.alarmShare ?? report.falseAlarms.alarmRate)}</dd>
            <dt>Calls a month to expect</dt>
            <dd>
              {callsToExpect(report.calls)}
            </dd>
            <dt>Alarm threshold rests on</dt>
            <dd>
              about {formatNumber(Math.round(report.rows.effective))} separate moments of healthy running
            </dd>
            <dt>Known weaknesses</dt>
            <dd>
              <div>It sees less, or nothing, outside the trained ranges below.</div>
              {#each report.lacks ?? [] as lack (lack)}<div>
                  Its history lacks {inTagLabels(lack, version)}.
                </div>{/each}
              {#each report.notices as notice, index (index)}<div>{inTagLabels(notice, version)}</div>{/each}
            </dd>
          </dl>
        </Card>
      </div>
      <SensitivityTable {version} />
      <div class="columns">
        <Card title="Settings">
          <dl class="facts">
            <dt>Interval</dt>
            <dd>{formatDuration(recipe.intervalMs)}</dd>
            {#each settings as { name, value }, index (index)}
              <dt>{name}</dt>
              <dd class="prose">{inTagLabels(value, version)}</dd>
            {/each}
            <dt>Version's id</dt>
            <dd>{version.id}</dd>
          </dl>
        </Card>
        <VersionHistory history={review.history} {version} />
      </div>
    {/snippet}
  </Loaded>
</Page>

<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { asObject, SchemaForm, type JsonObject } from '../../forms/index.ts';
  import { api, plant, resource, unwrap, useZoneOf, type Schemas, type TimeRange } from '../../lib/index.ts';
  import { AssetDialog, AssetField } from '../../parts/index.ts';
  import { Button, Card, DurationField, Fold, Form, Loaded, SelectField, TextField } from '../../ui/index.ts';
  import ConditionChart from '../setup/ConditionChart.svelte';
  import ProposalsCard from '../setup/ProposalsCard.svelte';
  import ConditionStarter from './ConditionStarter.svelte';
  import ModelTags from './ModelTags.svelte';
  import { getSettingsSchema, listDetectors } from './queries.ts';

  interface Props {
    /** With an id it is edited; otherwise it gives the fields their first values. */
    model: Partial<Schemas['Model']>;
    submitLabel: string;
    /** A new model comes with the healthy time that was accepted for it, if any was. */
    onsaved: (model: Schemas['Model'], healthy: TimeRange[]) => void;
  }

  let { model, submitLabel, onsaved }: Props = $props();

  /** The settings that an engineer can answer from knowing the machine. */
  const BASIC = ['contextTags', 'running'];

  const start = untrack(() => model);
  let assetId = $state(start.assetId);
  let name = $state(start.name ?? '');
  let description = $state(start.description ?? '');
  let tags = $state(start.tags ?? []);
  let intervalMs = $state(start.intervalMs);
  let detectorId = $state(start.detector);
  let params: JsonObject = $state(start.params ?? {});
  let settings: JsonObject = $state(start.settings ?? {});
  let healthy = $state.raw<TimeRange[]>([]);
  let addingAsset = $state(false);
  let writingCondition = $state(false);

  const forms = resource(async (signal) => {
    const [detectors, schema] = await Promise.all([listDetectors(signal), getSettingsSchema(signal)]);
    return { detectors, schema };
  });
  const suggestedName = $derived(plant.get(assetId)?.name ?? '');
  const condition = $derived(String(asObject(settings.running).condition ?? ''));
  useZoneOf(() => assetId);

  function chooseAsset(id: string | undefined): void {
    // Tags that came with the link were chosen before any asset was.
    if (assetId) [tags, healthy] = [[], []];
    assetId = id;
  }

  async function save(): Promise<void> {
    if (!assetId || tags.length === 0) throw new Error('Choose the equipment and at least one tag.');
    // A context tag that has since been unticked is no longer in its list, so the user could not remove it.
    const contextTags = Array.isArray(settings.contextTags)
      ? settings.contextTags.filter((tag) => tags.includes(tag))
      : undefined;
    const body = {
      name: name.trim() || suggestedName,
      description,
      tags,
      intervalMs,
      detector: detectorId,
      params,
      settings: { ...settings, contextTags },
    };
    onsaved(
      await unwrap(
        start.id
          ? api.PATCH('/api/v1/models/{id}', { params: { path: { id: start.id } }, body })
          : api.POST('/api/v1/models', { body: { ...body, assetId } }),
      ),
      healthy,
    );
  }
</script>

<Form {submitLabel} onsubmit={save}>
  <Card title="What to watch">
    <div class="fields two">
      {#if !start.id}
        <div class="row bottom">
          <div class="grow"><AssetField label="Equipment" bind:value={() => assetId, chooseAsset} /></div>
          <Button icon={Plus} label="Add equipment" onclick={() => (addingAsset = true)} />
        </div>
      {/if}
      <TextField label="Model name" placeholder={suggestedName} maxlength={200} bind:value={name} />
    </div>
    {#if assetId}{#key assetId}<ModelTags {assetId} bind:value={tags} />{/key}{/if}
  </Card>
  {#if assetId && tags.length > 0}
    {#key assetId}
      <ProposalsCard {assetId} saved={start.id ? start : undefined} bind:tags bind:settings bind:healthy />
    {/key}
  {/if}
  <Loaded resource={forms}>
    {#snippet children({ detectors, schema })}
      {@const detector = detectors.find(({ id }) => id === detectorId) ?? detectors[0]}
      {#if tags.length > 0}
        <Card title="How it runs" description="Both are optional, and both prevent false alarms.">
          <SchemaForm {schema} {tags} only={BASIC} bind:value={settings} />
          <ConditionChart {condition} />
          <div>
            <Button small onclick={() => (writingCondition = true)}>Write the condition for me</Button>
          </div>
        </Card>
      {/if}
      <Card>
        <Fold title="Advanced" hint="Detector, interval and alarm rule. The defaults suit most machines.">
          <div class="fields two">
            <SelectField
              label="Detector"
              hint={detector.description}
              options={detectors.map(({ id, name, isDefault }) => ({
                value: id,
                label: isDefault ? `${name} (recommended)` : name,
              }))}
              bind:value={() => detector.id, (id) => ([detectorId, params] = [id, {}])}
            />
            <DurationField
              label="Interval"
              hint="The time between scored rows.{start.id ? '' : " Empty takes the tags' usual step."}"
              required={Boolean(start.id)}
              bind:value={intervalMs}
            />
          </div>
          {#key detector.id}<SchemaForm schema={detector.paramsSchema} {tags} bind:value={params} />{/key}
          <hr />
          <SchemaForm {schema} {tags} omit={BASIC} bind:value={settings} />
          <TextField label="Notes" rows={2} bind:value={description} />
        </Fold>
      </Card>
    {/snippet}
  </Loaded>
</Form>

{#if writingCondition}
  <ConditionStarter
    {tags}
    onwrite={(condition) => (settings.running = { ...asObject(settings.running), condition })}
    onclose={() => (writingCondition = false)}
  />
{/if}
{#if addingAsset}
  <AssetDialog
    asset={{ kind: 'equipment' }}
    onsaved={({ id }) => chooseAsset(id)}
    onclose={() => (addingAsset = false)}
  />
{/if}

<style>
  .two {
    grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr));
  }
</style>

<script lang="ts">
  import { untrack } from 'svelte';
  import {
    formatRange,
    plant,
    plural,
    resource,
    router,
    toast,
    toIso,
    toMs,
    useZoneOf,
    type Schemas,
  } from '../../lib/index.ts';
  import { Button, Card, CheckList, Form, Loaded, Progress, TextField, TimeField } from '../../ui/index.ts';
  import { machinesFor } from './machines.ts';
  import MappingList from './MappingList.svelte';
  import { TemplateRequests } from './template-requests.ts';

  let { template, fleet }: { template: Schemas['Template']; fleet: Schemas['Machine'][] } = $props();

  const requests = untrack(() => new TemplateRequests(template.id));
  const suited = new Set(untrack(() => machinesFor(template)).map(({ id }) => id));

  const modelled = new Set(
    untrack(() => fleet).flatMap(({ assetId, models, drafts }) =>
      models.length + drafts.length > 0 ? assetId : [],
    ),
  );

  let assetIds = $state.raw([...suited].filter((id) => !modelled.has(id)));
  let pattern = $state('*{signal}*');
  const codes = $state<Record<string, string>>({});
  const chosenTags = $state<Record<string, Record<string, string | null>>>({});
  let from = $state<number>();
  let to = $state<number>();
  let progress = $state<number>();
  useZoneOf(() => assetIds[0]);

  const machines = $derived(
    plant.assets
      .filter(({ kind }) => kind === 'equipment')
      .map(({ id, equipmentType }) => ({ value: id, label: plant.pathOf(id), note: equipmentType }))
      .sort((a, b) => Number(suited.has(b.value)) - Number(suited.has(a.value))),
  );
  const targets = $derived(
    assetIds.map((assetId) => ({ assetId, code: codes[assetId] ?? '', tags: { ...chosenTags[assetId] } })),
  );
  const preview = resource((signal) => requests.preview(pattern, targets, signal));
  const ready = $derived(preview.value?.filter(({ problems }) => problems.length === 0) ?? []);
  const leftOut = $derived((preview.value?.length ?? 0) - ready.length);
  const times = $derived(
    ready.flatMap(({ history }) => (history ? [toMs(history.from), toMs(history.to)] : [])),
  );
  const trains = $derived(from !== undefined || to !== undefined);

  /** Where it begins, in whole minutes before the end. */
  const lastQuarterOf = (first: number, last: number): number =>
    last - Math.ceil((last - first) / 4 / 60_000) * 60_000;

  async function apply(): Promise<void> {
    const ranges =
      from !== undefined && to !== undefined ? [{ from: toIso(from), to: toIso(to) }] : undefined;
    const ids = new Set(ready.map(({ assetId }) => assetId));
    try {
      await requests.apply(
        pattern,
        targets.filter(({ assetId }) => ids.has(assetId)),
        ranges,
        (share) => (progress = share),
      );
    } catch (error) {
      // The parts before this one were made, and a second try must leave them out.
      await preview.reload();
      throw error;
    } finally {
      progress = undefined;
    }
    toast(`${plural(ids.size * template.models.length, 'model')} made.`);
    router.navigate('/readiness');
  }
</script>

<Card
  title="1. Choose the machines"
  description={suited.size > 0 ? 'Those of its type that have no model are chosen already.' : undefined}
>
  <div class="columns">
    <CheckList label="Machines" options={machines} bind:value={assetIds} />
    <div class="stack">
      <TextField
        label="Tag pattern"
        hint={"For tags that were given no signal. * is any text, and {signal} a signal's key or description. This searches each machine's own tags; with {asset}, {unit} or {code}, as in {code}.{signal}, it searches all tags."}
        bind:value={pattern}
      />
      {#each pattern.includes('{code}') ? assetIds : [] as assetId (assetId)}
        <TextField label="Code of {plant.pathOf(assetId)}" bind:value={codes[assetId]} />
      {/each}
    </div>
  </div>
</Card>
<Card title="2. Check the tags">
  <Loaded resource={preview}>
    {#snippet children(mappings)}
      <MappingList
        {template}
        {mappings}
        onchoose={(assetId, key, tag) => (chosenTags[assetId] = { ...chosenTags[assetId], [key]: tag })}
      />
    {/snippet}
  </Loaded>
</Card>
<Card
  title="3. Train them together"
  description="Give a time in which all were healthy, or leave it empty to train them later."
>
  <Form
    onsubmit={apply}
    disabled={ready.length === 0 || preview.loading}
    submitLabel="{trains ? 'Create and train' : 'Create'} {plural(
      ready.length * template.models.length,
      'model',
    )}"
  >
    <div class="fields">
      <TimeField label="Healthy from" required={trains} bind:value={from} />
      <TimeField label="Healthy to" required={trains} bind:value={to} />
    </div>
    {#if times.length > 0}
      {@const [first, last] = [Math.min(...times), Math.max(...times)]}
      <div class="row">
        <Button small onclick={() => ([from, to] = [first, last])}>Use all their history</Button>
        <Button small onclick={() => ([from, to] = [first, lastQuarterOf(first, last)])}>
          Keep the last quarter to test on
        </Button>
        <small class="muted">{formatRange(first, last)}</small>
      </div>
    {/if}
    {#if leftOut > 0}<p>It leaves out {plural(leftOut, 'machine')} with a problem.</p>{/if}
    {#if progress !== undefined}<Progress label="Making the models" value={progress} />{/if}
  </Form>
</Card>

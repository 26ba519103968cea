<script lang="ts">
  import { api, plant, plural, resource, session, toIso, unwrap, type Schemas } from '../../lib/index.ts';
  import {
    Card,
    CheckList,
    ErrorNotice,
    Form,
    Loaded,
    Page,
    Table,
    TextField,
    TimeField,
  } from '../../ui/index.ts';
  import AppliedModels from './AppliedModels.svelte';
  import MappingTable from './MappingTable.svelte';

  let { id }: { id: string } = $props();

  const params = $derived({ path: { id } });
  const template = resource((signal) => unwrap(api.GET('/api/v1/templates/{id}', { params, signal })));

  let assetIds = $state<string[]>([]);
  let pattern = $state('*{signal}*');
  const codes = $state<Record<string, string>>({});
  const chosenTags = $state<Record<string, Record<string, string | null>>>({});
  let from = $state<number>();
  let to = $state<number>();
  let applied = $state<Schemas['AppliedTemplate']>();

  const machines = $derived(
    plant.assets
      .filter(({ kind }) => kind === 'equipment')
      .map(({ id, equipmentType }) => ({ value: id, label: plant.pathOf(id), note: equipmentType }))
      .sort(
        (a, b) =>
          Number(b.note === template.value?.equipmentType) - Number(a.note === template.value?.equipmentType),
      ),
  );
  const mapping = $derived({
    pattern,
    targets: assetIds.map((assetId) => ({
      assetId,
      code: codes[assetId] ?? '',
      tags: { ...chosenTags[assetId] },
    })),
  });
  const preview = resource((signal) =>
    assetIds.length > 0
      ? unwrap(api.POST('/api/v1/templates/{id}/preview', { params, body: mapping, signal }))
      : undefined,
  );
  const mappings = $derived(
    preview.value?.mappings.filter(({ assetId }) => assetIds.includes(assetId)) ?? [],
  );
  const isReady = $derived(
    mappings.length > 0 && !preview.error && mappings.every(({ problems }) => problems.length === 0),
  );
  const trains = $derived(from !== undefined || to !== undefined);

  async function apply(): Promise<void> {
    const ranges =
      from !== undefined && to !== undefined ? [{ from: toIso(from), to: toIso(to) }] : undefined;
    applied = await unwrap(
      api.POST('/api/v1/templates/{id}/apply', { params, body: { ...mapping, ranges, exclusions: [] } }),
    );
  }
</script>

<Page
  title={template.value?.name ?? 'Template'}
  description={template.value?.description}
  crumbs={[{ label: 'Templates', href: '/templates' }]}
>
  <Loaded resource={template}>
    {#snippet children(value)}
      {#if applied}
        <AppliedModels models={applied.models} />
      {:else}
        <Card title="Its models" flush>
          <Table label="Its models" columns={['Model', 'Detector', 'Signals']} items={value.models}>
            {#snippet row({ name, detector, tags })}
              <th scope="row" class="nowrap">{name}</th>
              <td>{detector}</td>
              <td><small>{tags.join(', ')}</small></td>
            {/snippet}
          </Table>
        </Card>
        {#if session.can('operate')}
          <Card title="1. Choose the machines">
            <div class="columns">
              <CheckList label="Machines" options={machines} bind:value={assetIds} />
              <div class="stack">
                <TextField
                  label="Tag pattern"
                  hint={"* is any text, and {signal} a signal's key or description. This searches each machine's own tags; with {asset}, {unit} or {code}, as in {code}.{signal}, it searches all tags."}
                  bind:value={pattern}
                />
                {#each pattern.includes('{code}') ? assetIds : [] as assetId (assetId)}
                  <TextField label="Code of {plant.pathOf(assetId)}" bind:value={codes[assetId]} />
                {/each}
              </div>
            </div>
          </Card>
          <Card
            title="2. Check the tags"
            description={assetIds.length > 0
              ? 'Type over a tag to choose another, or empty it to leave it out.'
              : undefined}
          >
            <div class="stack tight">
              <ErrorNotice error={preview.error} />
              {#each mappings as each (each.assetId)}
                <MappingTable
                  template={value}
                  mapping={each}
                  onchoose={(key, tag) =>
                    (chosenTags[each.assetId] = { ...chosenTags[each.assetId], [key]: tag })}
                />
              {:else}
                <p class="muted">Choose a machine to see which of its tags match.</p>
              {/each}
            </div>
          </Card>
          <Card
            title="3. Train them together"
            description="Give a time in which all were healthy, or leave it empty to train each later."
          >
            <Form
              onsubmit={apply}
              disabled={!isReady}
              submitLabel="{trains ? 'Create and train' : 'Create'} {plural(
                assetIds.length * value.models.length,
                'model',
              )}"
            >
              <div class="fields">
                <TimeField label="Healthy from" required={trains} bind:value={from} />
                <TimeField label="Healthy to" required={trains} bind:value={to} />
              </div>
            </Form>
          </Card>
        {/if}
      {/if}
    {/snippet}
  </Loaded>
</Page>

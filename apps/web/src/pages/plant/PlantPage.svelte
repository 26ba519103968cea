<script lang="ts">
  import Cog from '@lucide/svelte/icons/cog';
  import Factory from '@lucide/svelte/icons/factory';
  import Layers from '@lucide/svelte/icons/layers';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import {
    api,
    href,
    matching,
    plant,
    resource,
    router,
    session,
    toast,
    unwrap,
    type PlacedAsset,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetDialog, AssetFilter, ChoiceFilter, ExportButton } from '../../parts/index.ts';
  import {
    Button,
    Card,
    Dialog,
    Empty,
    ErrorNotice,
    humanize,
    Page,
    SearchBox,
    Table,
    type Column,
  } from '../../ui/index.ts';

  type Asset = Schemas['Asset'];

  const ICONS = { site: Factory, unit: Layers, equipment: Cog };
  const CRITICALITIES = ['high', 'medium', 'low'];

  const fresh = resource(() => plant.reload());
  let editing = $state<Partial<Asset>>();
  let deleting = $state<Asset>();

  const columns: (string | Column<PlacedAsset>)[] = [
    { label: 'Name', sort: ({ name }) => name },
    { label: 'Kind', sort: ({ kind, equipmentType }) => equipmentType ?? kind },
    {
      label: 'Criticality',
      sort: ({ kind, criticality }) => (kind === 'equipment' ? CRITICALITIES.indexOf(criticality) : null),
    },
    'Go to',
    { label: 'Actions', hidden: true },
  ];
  const isTree = $derived(!router.get('sort'));
  const matches = $derived.by(() => {
    const [topId, type, criticality] = [router.get('asset'), router.get('type'), router.get('criticality')];
    const found = matching(plant.assets, router.get('q'), (asset) => [
      plant.pathOf(asset.id),
      asset.equipmentType,
      asset.description,
    ])
      .filter(
        (asset) => (!topId || plant.isWithin(asset.id, topId)) && (!type || asset.equipmentType === type),
      )
      .filter((asset) => !criticality || (asset.kind === 'equipment' && asset.criticality === criticality));
    if (!isTree) return found;
    const kept = new Set(found.flatMap(({ id, ancestors }) => [id, ...ancestors.map((above) => above.id)]));
    return plant.assets.filter(({ id }) => kept.has(id));
  });

  async function remove({ id, name }: Asset): Promise<void> {
    await unwrap(api.DELETE('/api/v1/assets/{id}', { params: { path: { id } } }));
    await plant.reload();
    toast(`Deleted ${name}.`);
  }
</script>

{#snippet add()}
  {#if plant.assets.length > 0}<ExportButton what="plant" query={{ assetId: router.get('asset') }} />{/if}
  {#if session.can('operate')}
    <Button href="/plant/import">Import a plant sheet</Button>
    <Button
      variant="primary"
      icon={Plus}
      onclick={() => (editing = { kind: plant.assets.length > 0 ? 'equipment' : 'site' })}
    >
      Add an asset
    </Button>
  {/if}
{/snippet}

<Page title="Plant" description="Sites, their units, and the equipment that models watch." actions={add}>
  <ErrorNotice error={fresh.error} retry={fresh.reload} />
  {#if plant.assets.length > 0}<div class="row">
      <SearchBox label="Search the plant" /><AssetFilter />
      <ChoiceFilter
        label="Filter by type"
        param="type"
        any="Any type"
        values={plant.assets.map(({ equipmentType }) => equipmentType)}
      />
      <ChoiceFilter
        label="Filter by criticality"
        param="criticality"
        any="Any criticality"
        values={CRITICALITIES}
      />
    </div>{/if}
  <Card flush>
    <Table label="Plant tree" {columns} pageSize={100} items={matches}>
      {#snippet row(asset)}
        {@const Glyph = ICONS[asset.kind]}
        <th scope="row">
          <div class="asset" style:padding-left="{isTree ? asset.ancestors.length * 22 : 0}px">
            <Glyph size={16} />
            <div>
              <a class="name" href={href('/', { asset: asset.id })}>{asset.name}</a>
              {#if !isTree}<small class="muted below">{plant.pathOf(asset.parentId)}</small>{/if}
              {#if asset.description}<small class="muted below">{asset.description}</small>{/if}
            </div>
          </div>
        </th>
        <td class="muted">
          {humanize(asset.equipmentType ?? asset.kind)}{asset.parentId ? '' : `, ${asset.timezone}`}
        </td>
        <td class="muted">
          {asset.kind === 'equipment' || asset.criticality !== 'medium' ? humanize(asset.criticality) : ''}
        </td>
        <td>
          <span class="links">
            <a href={href('/tags', { asset: asset.id })}>Tags</a>
            <a href={href('/models', { asset: asset.id })}>Models</a>
            {#if asset.kind === 'equipment' && session.can('operate')}<a
                href={href('/imports', { asset: asset.id })}
              >
                Import data
              </a>{/if}
          </span>
        </td>
        <td class="number">
          {#if session.can('operate')}
            <Button
              small
              variant="quiet"
              icon={Plus}
              label="Add to {asset.name}"
              onclick={() =>
                (editing = { parentId: asset.id, kind: asset.kind === 'site' ? 'unit' : 'equipment' })}
            />
            <Button
              small
              variant="quiet"
              icon={Pencil}
              label="Edit {asset.name}"
              onclick={() => (editing = asset)}
            />
            <Button
              small
              variant="quiet"
              icon={Trash}
              label="Delete {asset.name}"
              onclick={() => (deleting = asset)}
            />
          {/if}
        </td>
      {/snippet}
      {#snippet empty()}
        {#if plant.assets.length > 0}
          <Empty title="No asset matches" />
        {:else}
          <Empty title="No assets yet" icon={Factory}>
            Import a spreadsheet of your machines and their tags, or add just the one that you want to watch.
          </Empty>
        {/if}
      {/snippet}
    </Table>
  </Card>
</Page>

{#if editing}<AssetDialog asset={editing} onclose={() => (editing = undefined)} />{/if}
{#if deleting}
  {@const asset = deleting}
  <Dialog
    title="Delete {asset.name}?"
    submitLabel="Delete"
    danger
    onsubmit={() => remove(asset)}
    onclose={() => (deleting = undefined)}
  >
    <p>
      Only an asset that holds no other assets and no models can be deleted. Its tags and their samples are
      kept.
    </p>
  </Dialog>
{/if}

<style>
  .asset {
    min-width: 170px;
    display: flex;
    gap: 8px;
  }

  .asset > :global(svg) {
    flex: none;
    margin-top: 2px;
    color: var(--muted);
  }

  .links {
    display: flex;
    gap: 14px;
    white-space: nowrap;
  }
</style>

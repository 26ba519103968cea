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
    plant,
    resource,
    router,
    session,
    toast,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetDialog } from '../../parts/index.ts';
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
  } from '../../ui/index.ts';

  type Asset = Schemas['Asset'];

  const ICONS = { site: Factory, unit: Layers, equipment: Cog };
  const MOST_SHOWN = 300;

  const fresh = resource(() => plant.reload());
  let editing = $state<Partial<Asset>>();
  let deleting = $state<Asset>();

  const matches = $derived.by(() => {
    const text = (router.get('q') ?? '').trim().toLowerCase();
    const found = plant.assets.filter((asset) =>
      `${plant.pathOf(asset.id)} ${asset.equipmentType ?? ''}`.toLowerCase().includes(text),
    );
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
  {#if session.can('operate')}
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
  {#if plant.assets.length > 0}<SearchBox label="Search the plant" />{/if}
  <Card flush>
    <Table
      label="Plant tree"
      columns={['Name', 'Kind', 'Go to', { label: 'Actions', hidden: true }]}
      items={matches.slice(0, MOST_SHOWN)}
    >
      {#snippet row(asset)}
        {@const Glyph = ICONS[asset.kind]}
        <th scope="row">
          <div class="asset" style:padding-left="{asset.ancestors.length * 22}px">
            <Glyph size={16} />
            <div>
              <a class="name" href={href('/', { asset: asset.id })}>{asset.name}</a>
              {#if asset.description}<small class="muted below">{asset.description}</small>{/if}
            </div>
          </div>
        </th>
        <td class="muted">
          {humanize(asset.equipmentType ?? asset.kind)}{asset.parentId ? '' : `, ${asset.timezone}`}
          {#if asset.criticality !== 'medium'}<small class="below">
              {humanize(asset.criticality)} criticality
            </small>{/if}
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
            Start with a site and its time zone, or with just the one machine that you want to watch.
          </Empty>
        {/if}
      {/snippet}
    </Table>
  </Card>
  {#if matches.length > MOST_SHOWN}<p class="muted">
      Search to see the other {matches.length - MOST_SHOWN} assets.
    </p>{/if}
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
    display: flex;
    gap: 8px;
  }

  .asset > :global(svg) {
    margin-top: 2px;
    color: var(--muted);
  }

  .links {
    display: flex;
    gap: 14px;
    white-space: nowrap;
  }
</style>

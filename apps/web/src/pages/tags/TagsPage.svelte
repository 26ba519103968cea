<script lang="ts">
  import Merge from '@lucide/svelte/icons/merge';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Sigma from '@lucide/svelte/icons/sigma';
  import Tags from '@lucide/svelte/icons/tags';
  import Trash from '@lucide/svelte/icons/trash';
  import VolumeOff from '@lucide/svelte/icons/volume-off';
  import {
    api,
    collect,
    href,
    NO_VALUE,
    paged,
    plant,
    resource,
    router,
    session,
    unwrap,
    useZoneOf,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetFilter } from '../../parts/index.ts';
  import { Button, Card, Empty, Page, SearchBox, sortQuery, Table, Time } from '../../ui/index.ts';
  import DeleteDialog from './DeleteDialog.svelte';
  import MutedBadge from '../mutes/MutedBadge.svelte';
  import MuteDialog from '../mutes/MuteDialog.svelte';
  import { activeMutes } from '../mutes/mutes.ts';
  import FormulaDialog from './FormulaDialog.svelte';
  import MergeDialog from './MergeDialog.svelte';
  import TagDialog from './TagDialog.svelte';

  const COLUMNS = [
    { label: 'Tag', sort: 'name' },
    { label: 'Unit', sort: 'unit' },
    { label: 'Asset', sort: 'asset' },
    { label: 'First sample', sort: 'firstSampleAt' },
    { label: 'Last sample', sort: 'lastSampleAt' },
    { label: 'Actions', hidden: true },
  ] as const;

  const filter = $derived({ assetId: router.get('asset'), search: router.get('q') });
  const tags = paged((cursor, signal) =>
    unwrap(
      api.GET('/api/v1/tags', {
        params: { query: { ...filter, ...sortQuery(COLUMNS), cursor, limit: 50 } },
        signal,
      }),
    ),
  );
  const formulas = resource((signal) =>
    collect((cursor) =>
      unwrap(api.GET('/api/v1/formulas', { params: { query: { cursor, limit: 1000 } }, signal })),
    ),
  );
  const formulaOf = $derived(new Map(formulas.value?.items.map((formula) => [formula.tagId, formula])));
  const mutes = activeMutes();
  let muting = $state<string>();
  let calculating = $state<{ formula?: Schemas['Formula'] }>();
  let editing = $state<Schemas['Tag']>();
  let merging = $state<Schemas['Tag']>();
  let deleting = $state<Schemas['Tag']>();

  useZoneOf(() => filter.assetId);
</script>

<Page title="Tags" description="Each sensor's series. Tags are made when their first samples arrive.">
  {#snippet actions()}
    {#if session.can('operate')}<Button icon={Sigma} onclick={() => (calculating = {})}>
        Add a calculated tag
      </Button>{/if}
    {#if session.can('operate')}<Button href={href('/imports', { asset: filter.assetId })}>
        Import a file
      </Button>{/if}
  {/snippet}
  <div class="row"><SearchBox label="Search tags" /><AssetFilter /></div>
  <Card flush>
    <Table label="Tags" columns={COLUMNS} items={tags}>
      {#snippet row(tag)}
        {@const formula = formulaOf.get(tag.id)}
        {@const mute = mutes.value?.find(({ tagId }) => tagId === tag.id)}
        <th scope="row">
          <a class="name" href={href('/trends', { tag: tag.name })}>{tag.name}</a>
          {#if mute}<MutedBadge {mute} />{/if}
          {#if tag.description}<small class="muted below">{tag.description}</small>{/if}
          {#if tag.signal && tag.signal !== tag.description}<small class="muted below">
              Signal: {tag.signal}
            </small>{/if}
          {#if formula}<small class="muted below">= {formula.expression}</small>{/if}
        </th>
        <td>{tag.unit || NO_VALUE}</td>
        <td>{plant.pathOf(tag.assetId) || NO_VALUE}</td>
        <td><Time value={tag.firstSampleAt} /></td>
        <td><Time value={tag.lastSampleAt} ago /></td>
        <td class="number nowrap">
          {#if !mute && session.can('operate')}<Button
              small
              variant="quiet"
              icon={VolumeOff}
              label="Mute {tag.name}"
              onclick={() => (muting = tag.name)}
            />{/if}
          {#if formula && session.can('operate')}<Button
              small
              variant="quiet"
              icon={Sigma}
              label="Change the formula of {tag.name}"
              onclick={() => (calculating = { formula })}
            />{/if}
          {#if session.can('operate')}<Button
              small
              variant="quiet"
              icon={Pencil}
              label="Edit {tag.name}"
              onclick={() => (editing = tag)}
            />{/if}
          {#if !formula && session.can('operate')}<Button
              small
              variant="quiet"
              icon={Merge}
              label="Merge {tag.name} into another tag"
              onclick={() => (merging = tag)}
            />{/if}
          {#if session.can('operate')}<Button
              small
              variant="quiet"
              icon={Trash}
              label="Delete {tag.name}, or some of its samples"
              onclick={() => (deleting = tag)}
            />{/if}
        </td>
      {/snippet}
      {#snippet empty()}
        {#if filter.search}
          <Empty title="No tag matches" icon={Tags} />
        {:else}
          <Empty title="No tags here yet" icon={Tags}>
            Import a file from your historian, or set up a live feed.
          </Empty>
        {/if}
      {/snippet}
    </Table>
  </Card>
</Page>

{#if muting}<MuteDialog tag={muting} ondone={mutes.reload} onclose={() => (muting = undefined)} />{/if}
{#if calculating}
  <FormulaDialog
    formula={calculating.formula}
    assetId={filter.assetId}
    onsaved={() => Promise.all([tags.reload(), formulas.reload()])}
    onclose={() => (calculating = undefined)}
  />
{/if}
{#if editing}<TagDialog tag={editing} onsaved={tags.reload} onclose={() => (editing = undefined)} />{/if}
{#if merging}<MergeDialog tag={merging} onsaved={tags.reload} onclose={() => (merging = undefined)} />{/if}
{#if deleting}<DeleteDialog
    tag={deleting}
    onsaved={tags.reload}
    onclose={() => (deleting = undefined)}
  />{/if}

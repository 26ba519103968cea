<script lang="ts">
  import { api, formatNumber, plant, plural, type Schemas } from '../../lib/index.ts';
  import { Badge, Button, Card, Table } from '../../ui/index.ts';

  type Entry = Schemas['TagMapping'];

  interface Props {
    detail: Schemas['ImportDetail'];
    tags: Schemas['ImportedTag'][];
    mapping: Entry[];
    /** Without it the mapping is only shown. */
    onremap?: (mapping: Entry[]) => void;
    ondeclarebad?: (tag: string, value: number) => Promise<void>;
  }

  let { detail, tags, mapping, onremap, ondeclarebad }: Props = $props();

  const PAGE = 50;
  let shown = $state(PAGE);
  let prefix = $state('');
  let known = $state.raw<string[]>([]);

  const listId = $props.id();
  const entries = $derived(new Map(mapping.map((entry) => [entry.name, entry])));
  const existing = $derived(new Map(detail.existingTags.map((tag) => [tag.name, tag])));
  const entryOf = (name: string): Entry => entries.get(name) ?? { name, tag: name };

  function edit(changed: Entry[]): void {
    const next = new Map([...entries, ...changed.map((entry) => [entry.name, entry] as const)]);
    onremap?.([...next.values()].filter(({ name, tag, unit }) => tag !== name || unit !== undefined));
  }

  function addPrefix(): void {
    edit(
      tags
        .map(({ name }) => entryOf(name))
        .map((entry) => ({ ...entry, tag: entry.tag && prefix + entry.tag })),
    );
    prefix = '';
  }

  const keepAll = (keep: boolean): void =>
    edit(tags.map(({ name }) => ({ ...entryOf(name), tag: keep ? (entryOf(name).tag ?? name) : null })));

  async function suggest(search: string): Promise<void> {
    const { data } = await api
      .GET('/api/v1/tags', { params: { query: { search, limit: 20 } } })
      .catch(() => ({ data: undefined }));
    known = data?.items.map(({ name }) => name) ?? [];
  }
</script>

{#snippet destination(tag: string, unit: string)}
  {@const there = existing.get(tag)}
  {#if !there}
    <span class="muted">New tag</span>
  {:else if there.assetId && there.assetId !== detail.assetId}
    <Badge tone="warning">Adds to a tag of {plant.pathOf(there.assetId)}</Badge>
  {:else}
    <span class="muted">Adds to the tag</span>
  {/if}
  {#if there?.unit && unit && there.unit !== unit}<Badge tone="warning">
      The tag is in {there.unit}
    </Badge>{/if}
{/snippet}

<Card
  title={plural(tags.length, 'tag')}
  description={onremap &&
    "A tag's name is unique in the whole plant. Give another to store a column under it."}
  flush
>
  {#snippet actions()}
    {#if onremap}
      <input
        class="prefix"
        aria-label="Prefix for every name"
        placeholder="Prefix, such as U1.MILL_A."
        bind:value={prefix}
      />
      <Button small disabled={prefix.trim() === ''} onclick={addPrefix}>Add prefix</Button>
      <Button small onclick={() => keepAll(true)}>Keep all</Button>
      <Button small onclick={() => keepAll(false)}>Keep none</Button>
    {/if}
  {/snippet}
  <Table
    label="Tags"
    columns={[
      'In the file',
      onremap ? 'Store as' : 'Tag',
      'Unit',
      { label: 'Good', number: true },
      { label: 'Values', number: true },
      'Remarks',
    ]}
    items={tags.slice(0, shown)}
    key={({ name }) => name}
  >
    {#snippet row({ name, unit: fileUnit, good, badReasons, min, max, states, suspectValues })}
      {@const entry = entryOf(name)}
      {@const unit = entry.unit ?? fileUnit ?? ''}
      {#if onremap}
        <td>
          <label class="keep">
            <input
              type="checkbox"
              checked={entry.tag !== null}
              onchange={(event) => edit([{ ...entry, tag: event.currentTarget.checked ? name : null }])}
            />
            {name}
          </label>
        </td>
        <td>
          <input
            class="tag"
            aria-label="Tag for {name}"
            list={listId}
            maxlength="500"
            placeholder="Left out"
            disabled={entry.tag === null}
            value={entry.tag ?? ''}
            oninput={(event) => suggest(event.currentTarget.value)}
            onchange={(event) => edit([{ ...entry, tag: event.currentTarget.value.trim() || null }])}
          />
        </td>
        <td>
          <input
            class="unit"
            aria-label="Unit of {name}"
            maxlength="50"
            disabled={entry.tag === null}
            value={unit}
            onchange={(event) => edit([{ ...entry, unit: event.currentTarget.value.trim() }])}
          />
        </td>
      {:else}
        <td>{name}</td>
        <td class:muted={entry.tag === null}>{entry.tag ?? 'Left out'}</td>
        <td>{unit}</td>
      {/if}
      <td class="number">{formatNumber(good)}</td>
      <td class="number">
        {#if states.length > 0}
          {states
            .slice(0, 3)
            .map((state) => state.name)
            .join(', ')}{states.length > 3 ? '…' : ''}
        {:else if good > 0}
          {formatNumber(min, 5)}{#if max !== min}&nbsp;to {formatNumber(max, 5)}{/if}
        {/if}
      </td>
      <td>
        <div class="row">
          {#if onremap && entry.tag !== null}{@render destination(entry.tag, unit)}{/if}
          {#each badReasons.slice(0, 3) as { reason, count } (reason)}
            <Badge tone="unsure">{formatNumber(count)} × {reason}</Badge>
          {/each}
          {#if badReasons.length > 3}<span class="muted">
              {plural(badReasons.length - 3, 'more reason')}
            </span>{/if}
          {#if onremap && entry.tag !== null}
            {#each suspectValues as { value, count } (value)}
              <Button small onclick={() => ondeclarebad?.(name, value)}>
                Declare {value} bad ({formatNumber(count)})
              </Button>
            {/each}
          {/if}
        </div>
      </td>
    {/snippet}
  </Table>
  {#if tags.length > shown}
    <div class="more"><Button small onclick={() => (shown += 10 * PAGE)}>Show more</Button></div>
  {/if}
  <datalist id={listId}>
    {#each known as name (name)}<option value={name}></option>{/each}
  </datalist>
</Card>

<style>
  .keep {
    display: flex;
    align-items: center;
    gap: 8px;
  }

  .tag {
    min-width: 220px;
  }

  .unit {
    width: 72px;
  }

  .prefix {
    width: 210px;
  }

  .more {
    padding: 12px;
    text-align: center;
  }
</style>

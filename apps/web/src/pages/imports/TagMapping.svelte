<script lang="ts">
  import { api, formatNumber, plant, plural, type Schemas } from '../../lib/index.ts';
  import { Badge, Button, Card, SearchBox, Table } from '../../ui/index.ts';

  type Entry = Schemas['TagMapping'];

  interface Props {
    detail: Schemas['ImportDetail'];
    tags: Schemas['ImportedTag'][];
    mapping: Entry[];
    /** Without it the mapping is only shown. */
    onremap?: (mapping: Entry[]) => void;
    ondeclarebad?: (tag: string, value: number) => Promise<void>;
    ondeclareunit?: (tag: string, unit: string) => Promise<void>;
  }

  let { detail, tags, mapping, onremap, ondeclarebad, ondeclareunit }: Props = $props();

  const PAGE = 50;
  const SHORT_LIST = 12;
  let prefix = $state('');
  let known = $state.raw<string[]>([]);

  const listId = $props.id();
  const entries = $derived(new Map(mapping.map((entry) => [entry.name, entry])));
  const destinations = $derived(new Map(detail.plan?.destinations.map((each) => [each.name, each])));
  const entryOf = (name: string): Entry =>
    entries.get(name) ?? { name, tag: destinations.get(name)?.tag ?? name };

  /** A name with no entry finds its own tag. */
  function edit(changed: Entry[], freed: string[] = []): void {
    const next = new Map([...entries, ...changed.map((entry) => [entry.name, entry] as const)]);
    const isFreed = new Set(freed);
    onremap?.([...next.values()].filter(({ name }) => !isFreed.has(name)));
  }

  function addPrefix(): void {
    edit(
      tags
        .map(({ name }) => entries.get(name) ?? { name, tag: name })
        .map((entry) => ({ ...entry, tag: entry.tag && prefix + entry.tag })),
    );
    prefix = '';
  }

  function keep(names: string[], isKept: boolean): void {
    if (isKept)
      edit(
        [],
        names.filter((name) => entryOf(name).tag === null),
      );
    else edit(names.map((name) => ({ name, tag: null })));
  }

  const keepAll = (isKept: boolean): void =>
    keep(
      tags.map(({ name }) => name),
      isKept,
    );

  async function suggest(search: string): Promise<void> {
    const { data } = await api
      .GET('/api/v1/tags', { params: { query: { search, limit: 20 } } })
      .catch(() => ({ data: undefined }));
    known = data?.items.map(({ name }) => name) ?? [];
  }
</script>

{#snippet destination({
  name,
  tagId,
  assetId,
  unit,
  isForeign,
  isEmpty,
  replaced,
  error,
}: Schemas['ImportDestination'])}
  {#if error}
    <Badge tone="alarm">Cannot be stored</Badge>
    {#if unit && tagId !== null}
      <Button small onclick={() => ondeclareunit?.(name, unit)}>The values are in {unit}</Button>
    {/if}
  {:else if tagId === null}
    <span class="muted">New tag</span>
  {:else if isForeign}
    <Badge tone={isEmpty ? 'neutral' : 'warning'}>Adds to a tag of {plant.pathOf(assetId)}</Badge>
  {:else}
    <span class="muted">Adds to the tag</span>
  {/if}
  {#if replaced}<Badge tone="warning">Replaces {plural(replaced, 'value')}</Badge>{/if}
{/snippet}

<Card
  title={plural(tags.length, 'tag')}
  description={onremap && 'Give another name to store a column under that tag, whichever machine it is on.'}
  flush
>
  {#snippet actions()}
    {#if tags.length > SHORT_LIST}<SearchBox label="Find a tag" />{/if}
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
      { label: 'In the file', sort: ({ name }) => name },
      onremap ? 'Store as' : 'Tag',
      'Unit',
      { label: 'Good', number: true, sort: ({ good }) => good },
      { label: 'Values', number: true },
      'Remarks',
    ]}
    items={tags}
    searchIn={({ name }) => [name, destinations.get(name)?.tag]}
    pageSize={PAGE}
    key={({ name }) => name}
  >
    {#snippet row({ name, unit: fileUnit, good, badReasons, min, max, states, suspectValues })}
      {@const entry = entryOf(name)}
      {@const target = entry.tag === null ? undefined : destinations.get(name)}
      {@const unit = target?.unit || (entry.unit ?? fileUnit ?? '')}
      {#if onremap}
        <td>
          <label class="keep">
            <input
              type="checkbox"
              checked={entry.tag !== null}
              onchange={(event) => keep([name], event.currentTarget.checked)}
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
            disabled={entry.tag === null ||
              detail.existingTags.some((tag) => tag.name === entry.tag && tag.unit)}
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
          {#if fileUnit && fileUnit !== unit}{fileUnit}{/if}
        {/if}
      </td>
      <td>
        <div class="row">
          {#if onremap && target}{@render destination(target)}{/if}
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
</style>

<!-- Adds a calculated tag, or changes the formula of one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { api, resource, toast, unwrap, type Schemas } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import { Button, Dialog, DurationField, TextField } from '../../ui/index.ts';

  interface Props {
    formula?: Schemas['Formula'];
    assetId?: string;
    onsaved: () => unknown;
    onclose: () => void;
  }

  let { formula, assetId: startAssetId, onsaved, onclose }: Props = $props();

  const MOST_MATCHES = 6;

  let expression = $state(untrack(() => formula?.expression ?? ''));
  let { name, unit, assetId, intervalMs } = $state({
    name: '',
    unit: '',
    assetId: untrack(() => startAssetId),
    intervalMs: undefined as number | undefined,
  });
  let search = $state('');
  const matches = resource((signal) =>
    unwrap(api.GET('/api/v1/tags', { params: { query: { search, limit: MOST_MATCHES } }, signal })),
  );

  function insert(tag: string): void {
    expression = `${expression.trimEnd()} [${tag.replace(/[[\]\\]/g, '\\$&')}] `.trimStart();
  }

  async function save(): Promise<void> {
    const saved = await unwrap(
      formula
        ? api.PATCH('/api/v1/formulas/{id}', {
            params: { path: { id: formula.tagId } },
            body: { expression },
          })
        : api.POST('/api/v1/formulas', {
            body: { name, unit, assetId, expression, intervalMs: intervalMs || undefined },
          }),
    );
    toast(`The history of ${saved.name} is being worked out.`);
    await onsaved();
  }
</script>

<Dialog
  title={formula ? `Formula of ${formula.name}` : 'Add a calculated tag'}
  wide
  onsubmit={save}
  {onclose}
>
  {#if !formula}
    <div class="fields">
      <TextField label="Name" required maxlength={500} bind:value={name} />
      <TextField label="Unit" maxlength={50} bind:value={unit} />
      <AssetField label="Asset" none="None" bind:value={assetId} />
      <DurationField label="Interval" hint="Empty follows the pace of its tags." bind:value={intervalMs} />
    </div>
  {/if}
  <TextField
    label="Formula"
    hint="Such as [Mill power] / [Coal flow]. A bad input or a division by zero gives a bad sample."
    required
    rows={3}
    maxlength={2000}
    bind:value={expression}
  />
  <TextField label="Find a tag to insert" type="search" bind:value={search} />
  <div class="row">
    {#each matches.value?.items ?? [] as tag (tag.id)}
      <Button small onclick={() => insert(tag.name)}>{tag.name}</Button>
    {:else}
      <p class="muted">No tag matches.</p>
    {/each}
  </div>
</Dialog>

<script lang="ts">
  import { api, clock, plural, toast, toIso, unwrap, type Schemas } from '../../lib/index.ts';
  import { Checkbox, Dialog, SelectField, TimeField } from '../../ui/index.ts';

  let { tag, onsaved, onclose }: { tag: Schemas['Tag']; onsaved: () => unknown; onclose: () => void } =
    $props();

  let what = $state<'range' | 'tag'>('range');
  let from = $state<number>();
  let to = $state<number>();
  let rescore = $state(false);

  async function remove(): Promise<void> {
    const path = { id: tag.id };
    if (what === 'tag') await unwrap(api.DELETE('/api/v1/tags/{id}', { params: { path } }));
    else if (from !== undefined && to !== undefined) {
      const query = { from: toIso(from), to: toIso(to), rescore };
      const { removed } = await unwrap(api.DELETE('/api/v1/tags/{id}/samples', { params: { path, query } }));
      toast(`${plural(removed, 'sample')} deleted.`);
    }
    await onsaved();
  }
</script>

<Dialog
  title="Delete from {tag.name}"
  submitLabel={what === 'tag' ? 'Delete the tag' : 'Delete the samples'}
  danger
  onsubmit={remove}
  {onclose}
>
  <SelectField
    label="What to delete"
    options={[
      { value: 'range', label: 'Its samples in a time range' },
      { value: 'tag', label: 'The tag, with all its samples' },
    ]}
    bind:value={what}
  />
  {#if what === 'range'}
    <TimeField label="From" required bind:value={from} />
    <TimeField label="To" hint="In {clock.zone}. Both ends are included." required bind:value={to} />
    <Checkbox
      label="Even if a deployed version reads it"
      hint="That time is scored again, which may retract incidents."
      bind:checked={rescore}
    />
  {/if}
  <p>This cannot be undone.{what === 'tag' ? ' A feed that still sends the tag makes it anew.' : ''}</p>
</Dialog>

<script lang="ts">
  import { api, plural, resource, toast, unwrap, type Schemas } from '../../lib/index.ts';
  import { Dialog, SelectField, TextField } from '../../ui/index.ts';

  let { tag, onsaved, onclose }: { tag: Schemas['Tag']; onsaved: () => unknown; onclose: () => void } =
    $props();

  const listId = $props.id();
  let name = $state('');
  let keep = $state<'source' | 'target'>();
  const found = resource((signal) =>
    unwrap(api.GET('/api/v1/tags', { params: { query: { search: name, limit: 20 } }, signal })),
  );

  async function merge(): Promise<void> {
    const [target] = (await unwrap(api.GET('/api/v1/tags', { params: { query: { name: name.trim() } } })))
      .items;
    if (!target) throw new Error(`There is no tag named “${name}”.`);
    const { added, notices } = await unwrap(
      api.POST('/api/v1/tags/{id}/merge', {
        params: { path: { id: tag.id } },
        body: { intoId: target.id, keep },
      }),
    );
    toast([`${plural(added, 'sample')} added to ${target.name}.`, ...notices].join(' '));
    await onsaved();
  }
</script>

<Dialog title="Merge {tag.name}" submitLabel="Merge" danger onsubmit={merge} {onclose}>
  <p>
    Its samples move to the other tag, in that tag's unit, and so does whatever is sent under its name from
    now on. This cannot be undone.
  </p>
  <TextField label="Into the tag" required list={listId} bind:value={name} />
  <datalist id={listId}>
    {#each found.value?.items.filter(({ id }) => id !== tag.id) ?? [] as other (other.id)}<option
        value={other.name}
      ></option>{/each}
  </datalist>
  <SelectField
    label="Where both have a time and differ"
    options={[
      { value: undefined, label: 'Stop, and say how often' },
      { value: 'target', label: "Keep the other tag's value" },
      { value: 'source', label: "Keep this tag's value" },
    ]}
    bind:value={keep}
  />
</Dialog>

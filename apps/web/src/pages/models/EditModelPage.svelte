<script lang="ts">
  import { api, resource, router, toast, unwrap } from '../../lib/index.ts';
  import { Button, Dialog, Loaded, Page } from '../../ui/index.ts';
  import ModelForm from './ModelForm.svelte';
  import { getModel, modelCrumbs } from './queries.ts';

  let { id }: { id: string } = $props();

  const model = resource((signal) => getModel(id, signal));
  let deleting = $state(false);

  function saved(): void {
    toast('Saved. Train the model again to use the changes.');
    router.navigate(`/models/${id}`);
  }

  async function remove(): Promise<void> {
    await unwrap(api.DELETE('/api/v1/models/{id}', { params: { path: { id } } }));
    router.navigate('/models');
  }
</script>

<Page
  title="Edit model"
  description="Changes apply to the next training. Versions that exist stay as they are."
  crumbs={modelCrumbs(model.value, { inside: true })}
  narrow
>
  {#snippet actions()}<Button variant="danger" onclick={() => (deleting = true)}>Delete</Button>{/snippet}
  <Loaded resource={model}>
    {#snippet children(value)}<ModelForm model={value} submitLabel="Save" onsaved={saved} />{/snippet}
  </Loaded>
</Page>

<Dialog title="Delete this model?" submitLabel="Delete" danger onsubmit={remove} bind:open={deleting}>
  <p>Only a model that has never been trained can be deleted. Its tags and their samples are kept.</p>
</Dialog>

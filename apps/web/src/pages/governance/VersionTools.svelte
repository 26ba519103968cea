<!-- Under a model's list of versions. -->
<script lang="ts">
  import { api, href, router, session, unwrap, type Schemas } from '../../lib/index.ts';
  import { Button, Dialog, FileDrop } from '../../ui/index.ts';
  import NewTemplateDialog from '../templates/NewTemplateDialog.svelte';

  let { model }: { model: Schemas['Model'] } = $props();

  let dialog = $state<'import' | 'template'>();
  let file = $state<File>();

  async function importFile(): Promise<void> {
    const form = new FormData();
    form.set('file', file as File);
    const params = { query: { modelId: model.id } };
    const { id } = await unwrap(api.POST('/api/v1/versions/import', { params, body: form as never }));
    router.navigate(`/versions/${id}`);
  }

  const close = (): void => (dialog = file = undefined);
</script>

<div class="row">
  <Button small href={href('/as-of', { asset: model.assetId })}>What was live when</Button>
  {#if session.can('operate')}
    <Button small onclick={() => (dialog = 'import')}>Import a model file</Button>
    <Button small onclick={() => (dialog = 'template')}>Make a template</Button>
  {/if}
</div>

{#if dialog === 'import'}
  <Dialog
    title="Import a model file"
    submitLabel="Import"
    disabled={!file}
    onsubmit={importFile}
    onclose={close}
  >
    <FileDrop
      label={file?.name ?? 'Model file'}
      hint="Exported from a version, or written by prodrome train. It becomes a draft."
      onfiles={([chosen]) => (file = chosen)}
    />
  </Dialog>
{:else if dialog === 'template'}
  <NewTemplateDialog {model} onclose={close} />
{/if}

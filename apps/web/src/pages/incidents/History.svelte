<!-- Comments, pictures and every change, oldest first. -->
<script lang="ts">
  import ImagePlus from '@lucide/svelte/icons/image-plus';
  import Trash from '@lucide/svelte/icons/trash';
  import { api, collect, FULL_PAGE, resource, toastError, unwrap } from '../../lib/index.ts';
  import { Button, Card, Dialog, Form, Loaded, TextField, Time } from '../../ui/index.ts';
  import { wordsOf } from './history-words.ts';
  import type { Incident } from './review.ts';

  let { incident, onchange }: { incident: Incident; onchange: () => Promise<void> } = $props();

  const { id, revision } = $derived(incident);
  const mayEdit = $derived(incident.actions.length > 0);
  const history = resource(
    (signal) => {
      void revision;
      return collect((cursor) =>
        unwrap(
          api.GET('/api/v1/incidents/{id}/history', {
            params: { path: { id }, query: { limit: FULL_PAGE, cursor } },
            signal,
          }),
        ),
      );
    },
    { refreshMs: 30_000 },
  );
  const removed = $derived(
    history.value?.items
      .filter(({ kind }) => kind === 'remove-picture')
      .map(({ details }) => details.pictureId) ?? [],
  );

  let text = $state('');
  let chooser = $state<HTMLInputElement>();
  let uploading = $state(false);
  let doomed = $state<string>();

  async function comment(): Promise<void> {
    await unwrap(api.POST('/api/v1/incidents/{id}/comments', { params: { path: { id } }, body: { text } }));
    text = '';
    await onchange();
  }

  async function attach(files: readonly File[]): Promise<void> {
    uploading = true;
    for (const file of files) {
      const form = new FormData();
      form.set('file', file);
      const request = { params: { path: { id } }, body: { file: file.name }, bodySerializer: () => form };
      await unwrap(api.POST('/api/v1/incidents/{id}/pictures', request)).catch(toastError);
    }
    if (chooser) chooser.value = '';
    uploading = false;
    await onchange();
  }

  async function remove(pictureId: string): Promise<void> {
    await unwrap(
      api.DELETE('/api/v1/incidents/{id}/pictures/{pictureId}', { params: { path: { id, pictureId } } }),
    );
    await onchange();
  }
</script>

<Card title="History">
  <Loaded resource={history}>
    {#snippet children({ items })}
      <ol class="plain-list">
        {#each items as activity (activity.id)}
          {@const { pictureId, value } = activity.details}
          <li>
            <small class="muted"><Time value={activity.createdAt} /></small>
            <div>
              <p><strong>{activity.createdBy}</strong> {wordsOf(activity)}</p>
              {#if activity.text}<p class="prose said">{activity.text}</p>{/if}
              {#if pictureId && !removed.includes(pictureId)}
                {@const source = `/api/v1/incidents/${id}/pictures/${pictureId}`}
                <div class="row bottom">
                  <a href={source} target="_blank" rel="noopener"><img src={source} alt={value} /></a>
                  {#if mayEdit}
                    <Button
                      small
                      variant="quiet"
                      icon={Trash}
                      label="Remove {value}"
                      onclick={() => (doomed = pictureId)}
                    />
                  {/if}
                </div>
              {/if}
            </div>
          </li>
        {/each}
      </ol>
    {/snippet}
  </Loaded>
  {#if mayEdit}
    <div class="no-print">
      <Form onsubmit={comment} submitLabel="Comment" disabled={!text.trim()}>
        <TextField
          label="Add a comment"
          hideLabel
          placeholder="Add a comment"
          rows={2}
          maxlength={5000}
          bind:value={text}
        />
        {#snippet actions()}
          <Button icon={ImagePlus} busy={uploading} onclick={() => chooser?.click()}>Attach a picture</Button>
        {/snippet}
      </Form>
      <input
        bind:this={chooser}
        type="file"
        accept="image/png,image/jpeg,image/gif,image/webp"
        multiple
        hidden
        onchange={(event) => attach([...(event.currentTarget.files ?? [])])}
      />
    </div>
  {/if}
</Card>

{#if doomed}
  {@const pictureId = doomed}
  <Dialog
    title="Remove this picture?"
    submitLabel="Remove"
    danger
    onsubmit={() => remove(pictureId)}
    onclose={() => (doomed = undefined)}
  >
    <p>It cannot be brought back.</p>
  </Dialog>
{/if}

<style>
  li {
    display: grid;
    grid-template-columns: 124px minmax(0, 1fr);
    align-items: baseline;
    gap: 12px;
    padding: 4px 0;
    overflow-wrap: anywhere;
    break-inside: avoid;
  }

  .said {
    margin-top: 4px;
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--sunken);
  }

  img {
    display: block;
    min-width: 32px;
    max-width: 100%;
    max-height: 240px;
    margin-top: 4px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
</style>

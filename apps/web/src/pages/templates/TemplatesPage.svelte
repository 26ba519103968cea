<script lang="ts">
  import { api, plant, resource, session, unwrap, type Schemas } from '../../lib/index.ts';
  import { Button, Card, Dialog, Page, SearchBox, Table } from '../../ui/index.ts';
  import { machinesFor } from './machines.ts';

  const templates = resource(
    async (signal) => (await unwrap(api.GET('/api/v1/templates', { signal }))).items,
  );
  let removing = $state<Schemas['Template']>();

  const remove = (id: string): Promise<void> =>
    unwrap(api.DELETE('/api/v1/templates/{id}', { params: { path: { id } } })).then(templates.reload);
</script>

<Page
  title="Templates"
  description="Set up many machines of one kind at once. Make your own from the Versions tab of any model."
>
  <SearchBox label="Search templates" />
  <Card flush>
    <Table
      label="Templates"
      columns={[
        { label: 'Template', sort: ({ name }) => name },
        { label: 'Machines of its type', number: true, sort: (template) => machinesFor(template).length },
        { label: 'Signals', number: true },
        { label: 'Models', number: true },
        'Shared with',
        { label: 'Actions', hidden: true },
      ]}
      searchIn={({ name, description, equipmentType }) => [name, description, equipmentType]}
      items={templates}
    >
      {#snippet row(template)}
        <th scope="row">
          <a class="name" href="/templates/{template.id}">{template.name}</a>
          <small class="muted below prose">{template.description}</small>
        </th>
        <td class="number">{machinesFor(template).length}</td>
        <td class="number">{template.signals.length}</td>
        <td class="number">{template.models.length}</td>
        <td>
          {template.builtIn
            ? `Built in${template.generalPractice ? ', general practice' : ''}`
            : template.assetId
              ? plant.pathOf(template.assetId) || 'Your site'
              : 'Whole plant'}
        </td>
        <td class="number">
          {#if !template.builtIn && session.can('operate')}
            <Button small aria-label="Remove {template.name}" onclick={() => (removing = template)}>
              Remove
            </Button>
          {/if}
        </td>
      {/snippet}
    </Table>
  </Card>
</Page>

{#if removing}
  {@const { id, name } = removing}
  <Dialog
    title="Remove {name}"
    submitLabel="Remove"
    danger
    onsubmit={() => remove(id)}
    onclose={() => (removing = undefined)}
  >
    <p>The models that were made from it stay.</p>
  </Dialog>
{/if}

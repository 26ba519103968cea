<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import { onMount } from 'svelte';
  import {
    api,
    collect,
    FULL_PAGE,
    plant,
    resource,
    router,
    session,
    toastError,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { ChoiceFilter } from '../../parts/index.ts';
  import { Badge, Button, Card, Dialog, Empty, Loaded, Page, SearchBox, Table } from '../../ui/index.ts';
  import Direction from '../incidents/Direction.svelte';
  import SignatureDialog, { type Draft } from './SignatureDialog.svelte';

  type Signature = Schemas['FaultSignature'];
  const SHARE = { symptom: 0.08, key: 0.2 };

  const library = resource((signal) =>
    collect((cursor) =>
      unwrap(
        api.GET('/api/v1/fault-signatures', { params: { query: { limit: FULL_PAGE, cursor } }, signal }),
      ),
    ),
  );
  let draft = $state.raw<Draft>();
  let doomed = $state.raw<Signature>();

  async function draftFromIncident(id: string): Promise<void> {
    router.set({ incident: null });
    const { failureMode, assetId, contributions } = await unwrap(
      api.GET('/api/v1/incidents/{id}', { params: { path: { id } } }),
    );
    const symptoms = contributions
      .map(({ label, direction, share }, rank) => ({
        signal: label,
        aliases: [],
        direction,
        key: rank === 0 || share >= SHARE.key,
      }))
      .filter(({ key }, rank) => key || contributions[rank].share >= SHARE.symptom);
    draft = { name: failureMode, equipmentType: plant.get(assetId)?.equipmentType ?? '', symptoms };
  }

  onMount(() => {
    const id = router.get('incident');
    if (id) draftFromIncident(id).catch(toastError);
  });

  async function remove({ id }: Signature): Promise<void> {
    await unwrap(api.DELETE('/api/v1/fault-signatures/{id}', { params: { path: { id } } }));
    await library.reload();
  }
</script>

<Page
  title="Fault library"
  description="How known faults show in the tags. Each incident is compared with these to suggest its cause."
>
  {#snippet actions()}
    {#if session.can('operate')}<Button variant="primary" icon={Plus} onclick={() => (draft = {})}>
        Add a fault
      </Button>{/if}
  {/snippet}
  <div class="row">
    <SearchBox label="Search the library" /><ChoiceFilter
      label="Filter by machine"
      param="type"
      any="Any machine"
      values={library.value?.items.map(({ equipmentType }) => equipmentType) ?? []}
    />
  </div>
  <Card flush>
    <Loaded resource={library}>
      {#snippet children({ items })}
        <Table
          label="Faults"
          columns={[
            { label: 'Fault', sort: ({ name }) => name },
            'Symptoms (key ones in bold)',
            'What to check',
            { label: 'Actions', hidden: true },
          ]}
          searchIn={({ name, equipmentType, description, symptoms }) => [
            name,
            equipmentType,
            description,
            ...symptoms.map(({ signal }) => signal),
          ]}
          items={items.filter(({ equipmentType }) => equipmentType === (router.get('type') ?? equipmentType))}
        >
          {#snippet row(signature)}
            <td class="wide">
              <strong>{signature.name}</strong>
              <small class="muted">
                {[signature.equipmentType || 'any machine', plant.pathOf(signature.assetId)]
                  .filter(Boolean)
                  .join(' · ')}
              </small>
              {#if signature.generalPractice}<Badge outline="solid">General practice</Badge>{/if}
              <p class="prose muted"><small>{signature.description}</small></p>
            </td>
            <td>
              {#each signature.symptoms as { signal, direction, key }, index (index)}
                <p class="symptom">
                  <Direction of={direction} /><svelte:element this={key ? 'strong' : 'span'}>
                    {signal}
                  </svelte:element>
                </p>
              {/each}
            </td>
            <td class="wide"><p class="prose"><small>{signature.advice}</small></p></td>
            <td class="number">
              {#if session.can('operate')}
                <Button
                  small
                  variant="quiet"
                  icon={Pencil}
                  label="Edit {signature.name}"
                  onclick={() => (draft = signature)}
                />
                <Button
                  small
                  variant="quiet"
                  icon={Trash}
                  label="Remove {signature.name}"
                  onclick={() => (doomed = signature)}
                />
              {/if}
            </td>
          {/snippet}
          {#snippet empty()}
            <Empty title={items.length > 0 ? 'No fault matches' : 'The library is empty'}>
              Add the faults that your machines have had, and the next incident will point to them.
            </Empty>
          {/snippet}
        </Table>
      {/snippet}
    </Loaded>
  </Card>
</Page>

{#if draft}<SignatureDialog {draft} ondone={library.reload} onclose={() => (draft = undefined)} />{/if}
{#if doomed}
  {@const signature = doomed}
  <Dialog
    title="Remove {signature.name}?"
    submitLabel="Remove"
    danger
    onsubmit={() => remove(signature)}
    onclose={() => (doomed = undefined)}
  >
    <p>It will no longer be suggested. Verdicts that name it stay as they are.</p>
  </Dialog>
{/if}

<style>
  td {
    vertical-align: top;
  }

  .wide {
    width: 33%;
    overflow-wrap: anywhere;
  }

  .prose {
    line-height: 1.35;
  }

  .symptom {
    display: flex;
    align-items: center;
    gap: 5px;
    font-size: 0.8125rem;
  }

  @media screen and (max-width: 760px) {
    .wide {
      width: 100%;
    }
  }
</style>

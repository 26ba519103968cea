<script lang="ts">
  import {
    api,
    matching,
    plant,
    resource,
    router,
    toastError,
    unwrap,
    type PlacedAsset,
  } from '../../lib/index.ts';
  import { Card, Checkbox, Loaded, SearchBox } from '../../ui/index.ts';

  const SHORT_LIST = 8;

  const rules = resource(async (signal) =>
    (await unwrap(api.GET('/api/v1/approval-rules', { signal }))).items.map(({ assetId }) => assetId),
  );

  const offered = (ticked: string[]): PlacedAsset[] =>
    plant.assets.filter(
      ({ id, kind, ancestors }) => kind !== 'equipment' || ancestors.length === 0 || ticked.includes(id),
    );

  function set(id: string, secondPerson: boolean): void {
    unwrap(
      api.PATCH('/api/v1/assets/{id}/approval-rule', { params: { path: { id } }, body: { secondPerson } }),
    )
      .catch(toastError)
      .finally(rules.reload);
  }
</script>

<Card
  title="Second person"
  description="Where this is ticked, and below it, nobody can approve a version that they had a hand in."
>
  {#snippet actions()}{#if offered([]).length > SHORT_LIST}<SearchBox
        label="Find a site or unit"
        param="unit"
      />{/if}{/snippet}
  <Loaded resource={rules}>
    {#snippet children(ids)}
      <div class="stack tight">
        {#each matching( offered(ids), router.get('unit'), ({ id }) => [plant.pathOf(id)] ) as { id, ancestors } (id)}
          {@const isInherited = ancestors.some((above) => ids.includes(above.id))}
          {#key ids}
            <Checkbox
              label={plant.pathOf(id)}
              checked={isInherited || ids.includes(id)}
              disabled={isInherited}
              onchange={({ currentTarget }) => set(id, currentTarget.checked)}
            />
          {/key}
        {:else}
          <p class="muted">{plant.assets.length > 0 ? 'Nothing matches.' : 'Add a site first.'}</p>
        {/each}
      </div>
    {/snippet}
  </Loaded>
</Card>

<script lang="ts">
  import { api, plant, resource, toastError, unwrap } from '../../lib/index.ts';
  import { Card, Checkbox, Loaded } from '../../ui/index.ts';

  const rules = resource(async (signal) =>
    (await unwrap(api.GET('/api/v1/approval-rules', { signal }))).items.map(({ assetId }) => assetId),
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
  <Loaded resource={rules}>
    {#snippet children(ids)}
      <div class="stack tight">
        {#each plant.assets.filter(({ id, kind, ancestors }) => kind !== 'equipment' || ancestors.length === 0 || ids.includes(id)) as { id, ancestors } (id)}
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
          <p class="muted">Add a site first.</p>
        {/each}
      </div>
    {/snippet}
  </Loaded>
</Card>

<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { AssetField } from '../../parts/index.ts';
  import { Button, SelectField } from '../../ui/index.ts';
  import { leastGrant, ROLES, seesWholePlant, type Grant } from './grants.ts';

  let { value = $bindable() }: { value: Grant[] } = $props();
</script>

<div class="stack tight">
  {#each value as grant, index (grant)}
    <div class="row bottom">
      <div class="grow"><SelectField label="Role" options={ROLES} bind:value={grant.role} /></div>
      <div class="grow">
        <AssetField
          label="Part of the plant"
          none={seesWholePlant() ? 'Whole plant' : undefined}
          bind:value={() => grant.assetId ?? undefined, (assetId) => (grant.assetId = assetId ?? null)}
        />
      </div>
      <Button
        variant="quiet"
        icon={X}
        label="Remove role {index + 1}"
        onclick={() => value.splice(index, 1)}
      />
    </div>
  {/each}
  <div><Button small onclick={() => value.push(leastGrant())}>Add a role</Button></div>
</div>

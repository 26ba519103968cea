<script lang="ts">
  import { api, paged, router, unwrap } from '../../lib/index.ts';
  import { AssetFilter } from '../../parts/index.ts';
  import { Button, Card, Checkbox, Loaded, SearchBox } from '../../ui/index.ts';

  interface Props {
    chosen: string[];
    /** No more can be chosen. */
    full: boolean;
    onchange: (names: string[]) => void;
  }

  let { chosen, full, onchange }: Props = $props();

  const tags = paged((cursor, signal) => {
    const query = { assetId: router.get('asset'), search: router.get('q'), cursor };
    return unwrap(api.GET('/api/v1/tags', { params: { query }, signal }));
  });

  const toggle = (name: string, on?: boolean): void =>
    onchange(on ? [...chosen, name] : chosen.filter((other) => other !== name));
</script>

<Card>
  <div class="row"><SearchBox label="Search tags" /><AssetFilter /></div>
  <div class="list" role="group" aria-label="Tags">
    <Loaded resource={tags}>
      {#snippet children(list)}
        {#each list as { id, name, description } (id)}
          <Checkbox
            label={name}
            hint={description || undefined}
            disabled={full && !chosen.includes(name)}
            bind:checked={() => chosen.includes(name), (on) => toggle(name, on)}
          />
        {:else}
          <p class="muted">No tags found.</p>
        {/each}
        {#if tags.hasMore}<Button small onclick={tags.more}>Show more</Button>{/if}
      {/snippet}
    </Loaded>
  </div>
  {#if full}<small class="muted">At most {chosen.length} tags are drawn at once.</small>{/if}
</Card>

<style>
  .list {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
    gap: 4px;
    max-height: calc(100dvh - 290px);
    margin: -4px;
    overflow-y: auto;
    padding: 4px;
    overflow-wrap: anywhere;
  }

  @media (max-width: 900px) {
    .list {
      max-height: 170px;
    }
  }
</style>

<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { api, resource, unwrap } from '../../lib/index.ts';
  import { Button } from '../../ui/index.ts';

  let { tagId }: { tagId: number } = $props();

  const path = $derived({ id: tagId });
  const names = resource((signal) =>
    unwrap(api.GET('/api/v1/tags/{id}/former-names', { params: { path }, signal })),
  );

  async function free(name: string): Promise<void> {
    await unwrap(api.DELETE('/api/v1/tags/{id}/former-names', { params: { path, query: { name } } }));
    await names.reload();
  }
</script>

{#each names.value?.items ?? [] as { name, unit } (name)}
  <div class="row spread">
    <span class="grow prose"><span class="muted">Formerly</span> {name}{unit && `, in ${unit}`}</span>
    <Button small icon={X} onclick={() => free(name)}>Free this name</Button>
  </div>
{/each}

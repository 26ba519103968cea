<!-- Whether a candidate watches the tags that have not moved as keenly as the version before it. -->
<script lang="ts">
  import { api, formatValue, resource, unwrap } from '../../lib/index.ts';
  import { Badge, Loaded } from '../../ui/index.ts';
  import { tagLabel } from '../../parts/index.ts';

  let { versionId, moved }: { versionId: string; moved: readonly string[] } = $props();

  const TAGS_SHOWN = 6;

  const others = resource(async (signal) => {
    const query = { candidateId: versionId };
    return (await unwrap(api.GET('/api/v1/comparison', { params: { query }, signal }))).sensitivity;
  });
  const step = (size: number | null, unit: string): string =>
    size === null ? 'not caught' : formatValue(size, unit, 2);
</script>

<Loaded resource={others}>
  {#snippet children(all)}
    {@const changes = all
      .filter(({ tag }) => !moved.includes(tag))
      .sort((a, b) => Number(b.isWorse) - Number(a.isWorse))}
    {#if changes.length === 0}
      Not measured: there was too little quiet running.
    {:else}
      {#if changes[0].isWorse}<Badge tone="warning">Watched less keenly</Badge>{:else}Watched as before.{/if}
      The smallest step that alarms:
      {#each changes.slice(0, TAGS_SHOWN) as { tag, unit, baseline, candidate } (tag)}
        <small class="muted below">
          {tagLabel(tag)}: {step(baseline, unit)} before, {step(candidate, unit)} now
        </small>
      {/each}
    {/if}
  {/snippet}
</Loaded>

<!-- Each proposed context tag, with the tag that follows it most closely drawn against it. -->
<script lang="ts">
  import { CurveChart } from '../../charts/index.ts';
  import { resource } from '../../lib/index.ts';
  import { tagLabel, tagsNamed } from '../../parts/index.ts';
  import { Badge } from '../../ui/index.ts';
  import { worded, type Proposals } from './proposals.ts';

  let { assetId, tags }: { assetId: string; tags: Proposals['context']['tags'] } = $props();

  const known = resource((signal) =>
    tagsNamed([...new Set(tags.flatMap(({ tag, follower }) => [tag, follower.tag]))], assetId, signal),
  );

  function withUnit(tag: string): string {
    const unit = known.value?.find(({ name }) => name === tag)?.unit;
    const label = tagLabel(tag);
    return unit && !label.includes(`(${unit})`) ? `${label} (${unit})` : label;
  }
</script>

<ul class="plain-list">
  {#each tags as { tag, isGuess, reason, follower } (tag)}
    <li>
      <div>
        <p class="row">
          <strong class="prose">{tagLabel(tag)}</strong>{#if isGuess}<Badge tone="unsure">A guess</Badge>{/if}
        </p>
        <p class="prose">{worded(reason, follower.tag)}</p>
      </div>
      <CurveChart
        scatter
        xLabel={withUnit(tag)}
        yLabel={withUnit(follower.tag)}
        x={follower.x}
        y={follower.y}
      />
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr));
    gap: 16px 24px;
  }

  li {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
    min-width: 0;
  }
</style>

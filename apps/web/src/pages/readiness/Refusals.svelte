<!-- The models for which a step was refused, by reason. -->
<script lang="ts">
  import { plant, plural } from '../../lib/index.ts';
  import { Notice } from '../../ui/index.ts';
  import type { Refusal } from './bulk-steps.ts';

  let { refusals }: { refusals: Refusal[] } = $props();

  const MOST_NAMED = 5;
</script>

<Notice tone="warning" title="Refused for {plural(refusals.length, 'model')}, which stay selected" urgent>
  {#each Map.groupBy(refusals, ({ detail }) => detail) as [detail, alike] (detail)}
    <p>
      {detail}
      <small class="below">
        {alike
          .slice(0, MOST_NAMED)
          .map(({ row }) => plant.pathOf(row.assetId))
          .join(', ')}
        {alike.length > MOST_NAMED ? `and ${alike.length - MOST_NAMED} more` : ''}
      </small>
    </p>
  {/each}
</Notice>

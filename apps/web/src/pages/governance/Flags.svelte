<script lang="ts">
  import type { Schemas } from '../../lib/index.ts';
  import { Notice } from '../../ui/index.ts';
  import { inTagLabels } from '../../parts/index.ts';

  let { flags, version }: { flags: readonly Schemas['Flag'][]; version: Schemas['Version'] } = $props();

  const TITLES = {
    'misses-fault': 'Misses a fault',
    'less-sensitive': 'Less sensitive',
    'holds-doubtful-rows': 'Holds doubtful rows',
  };
</script>

{#each flags as { kind, message }, index (index)}
  <Notice tone={kind === 'misses-fault' ? 'alarm' : 'warning'} title={TITLES[kind]}>
    {inTagLabels(message, version)}
  </Notice>
{/each}

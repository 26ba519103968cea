<!-- The way back for a chart that has no range bar. -->
<script lang="ts">
  import type { TimeView } from '../../charts/index.ts';
  import { Button } from '../../ui/index.ts';

  let { view }: { view: TimeView } = $props();
</script>

{#if view.zoomed}<Button small variant="quiet" onclick={view.reset}>Show all</Button>{/if}

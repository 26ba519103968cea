<script lang="ts">
  import Network from '@lucide/svelte/icons/network';
  import { href, type Schemas } from '../../lib/index.ts';

  let { event, tab }: { event: Schemas['PlantEvent']; tab?: string } = $props();
</script>

<p>
  <Network size={15} />
  <a href={href('/incidents', { event: event.id, tab })}>
    One event: {event.machines} machines{event.unitName ? ` of ${event.unitName}` : ''} alarmed together
  </a>
</p>

<style>
  p {
    display: flex;
    align-items: center;
    gap: 6px;
    font-weight: 620;
  }

  p :global(svg) {
    flex: none;
  }
</style>

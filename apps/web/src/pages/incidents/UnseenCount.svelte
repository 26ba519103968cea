<!-- For the menu: the incidents and blind spells that nobody has looked at. -->
<script lang="ts">
  import { api, resource, unwrap } from '../../lib/index.ts';
  import { Badge } from '../../ui/index.ts';

  const counts = resource((signal) => unwrap(api.GET('/api/v1/incidents/counts', { signal })), {
    refreshOn: ['incident', 'blind-spell'],
  });
  const unseen = $derived(counts.value && counts.value.unseen + counts.value.blindUnseen);
</script>

{#if unseen}<Badge tone="info">
    {unseen}<span class="visually-hidden">unseen</span>
  </Badge>{/if}

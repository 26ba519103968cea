<!-- For the menu: the incidents that nobody has looked at. -->
<script lang="ts">
  import { api, resource, unwrap } from '../../lib/index.ts';
  import { Badge } from '../../ui/index.ts';

  const counts = resource((signal) => unwrap(api.GET('/api/v1/incidents/counts', { signal })), {
    refreshOn: ['incident'],
  });
</script>

{#if counts.value?.unseen}<Badge tone="info">
    {counts.value.unseen}<span class="visually-hidden">unseen</span>
  </Badge>{/if}

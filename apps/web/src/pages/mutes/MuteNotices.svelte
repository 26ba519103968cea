<!-- The tags that a model is going on without. -->
<script lang="ts">
  import { session } from '../../lib/index.ts';
  import { Button, Notice } from '../../ui/index.ts';
  import { activeMutes, endMute, untilText } from './mutes.ts';

  let { modelId }: { modelId: string } = $props();

  // An incident is read afresh with each change, but its model stays the same.
  const filter = $derived(modelId);
  const mutes = activeMutes(() => ({ modelId: filter }));
</script>

{#each mutes.value ?? [] as mute (mute.id)}
  <Notice title="{mute.tag} is muted {untilText(mute)}">
    <p class="prose">{mute.createdBy}: {mute.reason}</p>
    {#snippet actions()}
      {#if session.can('operate')}
        <Button small onclick={() => endMute(mute).finally(mutes.reload)}>Mark as repaired</Button>
      {/if}
    {/snippet}
  </Notice>
{/each}

<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Octagon from '@lucide/svelte/icons/octagon-exclamation-point';
  import X from '@lucide/svelte/icons/x';
  import { dismissToast, toasts } from '../lib/toasts.svelte.ts';
  import { Button } from '../ui/index.ts';
</script>

<section class="no-print" aria-label="Messages" aria-live="polite">
  {#each toasts as { id, text, failed } (id)}
    <div class:failed>
      {#if failed}<Octagon size={16} />{:else}<Check size={16} />{/if}
      <p class="grow">{text}</p>
      <Button small variant="quiet" icon={X} label="Dismiss" onclick={() => dismissToast(id)} />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    right: 20px;
    bottom: 20px;
    z-index: 30;
    display: grid;
    gap: 8px;
    width: min(400px, 100vw - 40px);
  }

  div {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 8px 8px 14px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  .failed {
    border-color: currentColor;
    color: var(--alarm);
  }

  p {
    color: var(--text);
  }
</style>

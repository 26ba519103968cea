<!-- Where a new model stands on its way to being live. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';

  let { step }: { step: 1 | 2 | 3 } = $props();
  const STEPS = ['Choose the tags', 'Mark healthy time', 'Check and go live'];
</script>

<ol class="plain-list row no-print" aria-label="Steps">
  {#each STEPS as label, index (label)}
    <li aria-current={index + 1 === step ? 'step' : undefined}>
      <span>
        {#if index + 1 < step}<Check size={13} aria-label="Done" role="img" />{:else}{index + 1}{/if}
      </span>
      {label}
    </li>
  {/each}
</ol>

<style>
  li {
    display: flex;
    align-items: center;
    gap: 8px;
    color: var(--muted);
  }

  li:not(:last-child)::after {
    width: 28px;
    border-top: 1px solid var(--line-strong);
    content: '';
  }

  span {
    display: grid;
    place-items: center;
    width: 22px;
    height: 22px;
    border: 1px solid var(--line-strong);
    border-radius: 50%;
    font-size: 0.75rem;
  }

  [aria-current] {
    color: var(--text);
    font-weight: 580;
  }

  [aria-current] span {
    border-color: var(--primary);
    background: var(--primary);
    color: var(--on-primary);
  }
</style>

<script lang="ts">
  import Monitor from '@lucide/svelte/icons/monitor';
  import Moon from '@lucide/svelte/icons/moon';
  import Sun from '@lucide/svelte/icons/sun';
  import { theme } from '../lib/index.ts';
  import { Button } from '../ui/index.ts';

  const CHOICES = [
    { choice: 'light', label: 'Light theme', icon: Sun },
    { choice: 'dark', label: 'Dark theme', icon: Moon },
    { choice: 'system', label: 'Theme of the system', icon: Monitor },
  ] as const;
</script>

<div role="group" aria-label="Theme">
  {#each CHOICES as { choice, label, icon } (choice)}
    <Button
      small
      variant="quiet"
      {icon}
      {label}
      aria-pressed={theme.choice === choice}
      onclick={() => (theme.choice = choice)}
    />
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 2px;
  }
</style>

<script lang="ts">
  import type { Problem } from '../lib/index.ts';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';

  let { error, retry }: { error: Problem | undefined; retry?: () => unknown } = $props();
  const unsaid = $derived(error?.fields.filter(({ message }) => !error.detail.includes(message)) ?? []);
</script>

{#snippet tryAgain()}
  <Button small onclick={() => retry?.()}>Try again</Button>
{/snippet}

{#if error}
  <Notice tone="alarm" title={error.title} urgent actions={retry && tryAgain}>
    <p class="prose">{error.detail}</p>
    {#each unsaid as { path, message }, index (index)}
      <p>{path ? `${path}: ` : ''}{message}</p>
    {/each}
  </Notice>
{/if}

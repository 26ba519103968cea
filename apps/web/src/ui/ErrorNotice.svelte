<script lang="ts">
  import type { Problem } from '../lib/index.ts';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';

  let { error, retry }: { error: Problem | undefined; retry?: () => unknown } = $props();
</script>

{#snippet tryAgain()}
  <Button small onclick={() => retry?.()}>Try again</Button>
{/snippet}

{#if error}
  <Notice tone="alarm" title={error.title} urgent actions={retry && tryAgain}>
    <p class="prose">{error.detail}</p>
  </Notice>
{/if}

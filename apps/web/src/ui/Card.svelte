<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    description?: string;
    /** No padding, for a table or list that runs to the edges. */
    flush?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, description, flush = false, actions, children }: Props = $props();
</script>

<section>
  {#if title || actions}
    <header class="row spread">
      <div class="heading">
        {#if title}<h2>{title}</h2>{/if}
        {#if description}<p class="muted">{description}</p>{/if}
      </div>
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </header>
  {/if}
  <div class={['body', flush ? 'flush' : 'stack']}>{@render children()}</div>
</section>

<style>
  section {
    min-width: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  header {
    align-items: start;
    padding: 14px 16px 0;
  }

  .heading {
    flex: 1 1 180px;
    min-width: 0;
  }

  p {
    max-width: 90ch;
  }

  .body {
    padding: 16px;
  }

  header + .body {
    padding-top: 12px;
  }

  .flush {
    overflow: clip;
    padding: 0;
    border-radius: inherit;
  }

  header + .flush {
    padding-top: 4px;
  }
</style>

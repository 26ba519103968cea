<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    description?: string;
    /** The pages above this one. */
    crumbs?: { label: string; href: string }[];
    /** Keeps a form's lines short. */
    narrow?: boolean;
    badges?: Snippet;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, description, crumbs = [], narrow = false, badges, actions, children }: Props = $props();
</script>

<svelte:head><title>{title} · Prodrome</title></svelte:head>

<div class="stack" class:narrow>
  <header>
    {#if crumbs.length > 0}
      <nav aria-label="Breadcrumb">
        {#each crumbs as crumb, index (index)}
          <a href={crumb.href}>{crumb.label}</a><ChevronRight size={13} />
        {/each}
      </nav>
    {/if}
    <div class="row spread top">
      <div class="heading">
        <div class="row">
          <h1>{title}</h1>
          {@render badges?.()}
        </div>
        {#if description}<p class="muted">{description}</p>{/if}
      </div>
      {#if actions}<div class="row no-print">{@render actions()}</div>{/if}
    </div>
  </header>
  {@render children()}
</div>

<style>
  .narrow {
    max-width: 880px;
  }

  nav {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px;
    margin-bottom: 4px;
    color: var(--muted);
    font-size: 0.8125rem;
  }

  nav a {
    color: inherit;
  }

  nav a:not(:hover) {
    text-decoration: none;
  }

  .top {
    align-items: start;
  }

  .heading {
    flex: 1 1 300px;
    min-width: 0;
  }

  h1 {
    margin-right: 4px;
    overflow-wrap: anywhere;
  }

  p {
    max-width: 90ch;
    margin-top: 2px;
  }
</style>

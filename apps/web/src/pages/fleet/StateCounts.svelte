<!-- How many machines are in each state. Each count filters the list. -->
<script lang="ts">
  import { formatNumber, router, type Schemas } from '../../lib/index.ts';
  import { lookOf } from '../../ui/index.ts';
  import { countStates } from './states.ts';

  let { machines }: { machines: Schemas['Machine'][] } = $props();
</script>

<nav aria-label="Machines by state">
  {#each countStates(machines) as { state, count } (state)}
    {@const look = lookOf(state)}
    {@const chosen = router.get('state') === state}
    <a
      href={router.link({ state: !chosen && state })}
      aria-current={chosen}
      data-tone={count > 0 ? look.tone : 'neutral'}
      class:none={count === 0}
    >
      <span class="row spread"><strong>{formatNumber(count)}</strong><look.icon size={17} /></span>
      {look.label}
    </a>
  {/each}
</nav>

<style>
  nav {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(96px, 1fr));
    gap: 8px;
  }

  a {
    padding: 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: var(--tone);
    font-size: 0.8125rem;
    line-height: 1.35;
    text-decoration: none;
  }

  a:not([data-tone='neutral']) {
    border-color: color-mix(in srgb, var(--tone) 25%, transparent);
    background: var(--tone-soft);
  }

  nav a:hover,
  nav a[aria-current='true'] {
    border-color: var(--tone);
  }

  a[aria-current='true'] {
    box-shadow: 0 0 0 1px var(--tone);
  }

  strong {
    font-size: 1.375rem;
  }

  [data-tone='neutral'] strong {
    color: var(--text);
  }

  a.none strong {
    color: var(--muted);
    font-weight: 400;
  }
</style>

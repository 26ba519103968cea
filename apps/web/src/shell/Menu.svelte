<script lang="ts">
  import { router, session } from '../lib/index.ts';
  import { matchPath } from '../lib/paths.ts';
  import { routes } from '../routes.ts';
  import { MENU_GROUPS } from './route.ts';

  const entries = $derived(
    routes.flatMap(({ path, menu, permission }) =>
      menu && (!permission || session.can(permission)) ? [{ path, ...menu }] : [],
    ),
  );
  const place = $derived(routes.find(({ path }) => matchPath(path, router.path))?.under ?? router.path);
  const current = $derived(
    entries
      .filter(({ path }) => `${place}/`.startsWith(`${path}/`) || path === place)
      .sort((a, b) => b.path.length - a.path.length)[0],
  );
</script>

<nav aria-label="Main">
  {#each MENU_GROUPS as group (group)}
    {@const items = entries.filter((entry) => entry.group === group)}
    {#if items.length > 0}
      <p aria-hidden="true">{group}</p>
      <ul class="plain-list" aria-label={group}>
        {#each items as item (item.path)}
          <li>
            <a href={item.path} aria-current={item === current ? 'page' : undefined}>
              <item.icon size={16} /><span class="grow">{item.label}</span>{#if item.badge}<item.badge />{/if}
            </a>
          </li>
        {/each}
      </ul>
    {/if}
  {/each}
</nav>

<style>
  nav {
    flex: 1;
    overflow-y: auto;
    padding: 0 10px 10px;
  }

  p {
    padding: 12px 10px 3px;
    color: var(--muted);
    font-size: 0.72rem;
    font-weight: 550;
  }

  a {
    position: relative;
    display: flex;
    align-items: center;
    gap: 10px;
    min-height: calc(var(--control) - 4px);
    padding: 0 10px;
    border-radius: var(--radius);
    outline-offset: -2px;
    color: var(--text);
    text-decoration: none;
  }

  a:hover {
    background: var(--hover);
  }

  a:not([aria-current]) :global(svg) {
    color: var(--muted);
  }

  a[aria-current] {
    background: var(--sunken);
    font-weight: 580;
  }
</style>

<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import LogOut from '@lucide/svelte/icons/log-out';
  import MenuIcon from '@lucide/svelte/icons/menu';
  import { plant, router, session } from '../lib/index.ts';
  import { Button } from '../ui/index.ts';
  import Brand from './Brand.svelte';
  import Menu from './Menu.svelte';
  import Outlet from './Outlet.svelte';
  import ServerWarning from './ServerWarning.svelte';
  import ThemeSwitch from './ThemeSwitch.svelte';

  let menuOpen = $state(false);
  let main: HTMLElement;
  let shownPath = router.path;
  const simulated = $derived(plant.assets.some((asset) => asset.simulated));

  $effect(() => {
    if (router.path === shownPath) return;
    shownPath = router.path;
    menuOpen = false;
    plant.refreshIfOld();
    // As after a page load, the keyboard and screen readers start from the top of the new page.
    main.focus({ preventScroll: true });
  });
</script>

<svelte:window onkeydown={(event) => event.key === 'Escape' && (menuOpen = false)} />

<div class="shell">
  <header class="no-print" class:open={menuOpen}>
    <a class="skip" href="#content">Skip to the content</a>
    <div class="top">
      <span class="toggle">
        <Button
          variant="quiet"
          icon={MenuIcon}
          label="Menu"
          aria-expanded={menuOpen}
          onclick={() => (menuOpen = !menuOpen)}
        />
      </span>
      <a class="home" href="/"><Brand /></a>
    </div>
    <div class="drawer">
      <Menu />
      <div class="foot">
        <p class="user"><a href="/account" title="Your password and tokens">{session.user?.name}</a></p>
        <div class="row spread">
          <ThemeSwitch />
          <Button small variant="quiet" icon={LogOut} label="Sign out" onclick={session.signOut} />
        </div>
      </div>
    </div>
  </header>
  <main id="content" tabindex="-1" bind:this={main} onpointerdown={() => (menuOpen = false)}>
    {#if simulated}
      <p class="simulated">
        <FlaskConical size={14} />
        <span>
          <strong>The demo plant is simulated.</strong> Its samples are made up; its incidents come from real scoring
          of them.
        </span>
      </p>
    {/if}
    <div class="content">
      <ServerWarning />
      {#key router.path}<Outlet />{/key}
    </div>
  </main>
</div>

<style>
  .shell {
    display: flex;
    min-height: 100dvh;
  }

  header {
    position: sticky;
    top: 0;
    z-index: 20;
    display: flex;
    flex: none;
    flex-direction: column;
    width: 212px;
    height: 100dvh;
    border-right: 1px solid var(--line);
    background: var(--surface);
  }

  .skip {
    position: absolute;
    padding: 16px;
    background: var(--surface);
  }

  .skip:not(:focus) {
    clip-path: inset(50%);
  }

  .top {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: 54px;
    padding: 0 16px;
  }

  .home {
    display: flex;
    text-decoration: none;
  }

  .toggle {
    display: none;
  }

  .drawer {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  .foot {
    padding: 8px 10px;
    border-top: 1px solid var(--line);
  }

  .user {
    overflow: hidden;
    padding: 2px 6px 4px;
    font-weight: 550;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .simulated {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    padding: 5px 16px;
    border-bottom: 1px solid var(--line);
    background: var(--sunken);
    color: var(--muted);
    font-size: 0.78rem;
  }

  main {
    flex: 1;
    min-width: 0;
    outline: none;
  }

  .content {
    max-width: 1480px;
    margin: 0 auto;
    padding: 22px 28px 56px;
  }

  @media (max-width: 1099px) {
    .shell {
      flex-direction: column;
    }

    header {
      width: auto;
      height: auto;
      border-right: 0;
      border-bottom: 1px solid var(--line);
    }

    .top {
      padding: 0 10px;
    }

    .toggle {
      display: flex;
    }

    .drawer {
      position: fixed;
      inset: 55px auto 0 0;
      width: 260px;
      background: var(--surface);
      box-shadow: var(--shadow);
    }

    header:not(.open) .drawer {
      display: none;
    }

    .content {
      padding: 18px 16px 48px;
    }
  }

  @media print {
    .shell {
      display: block;
    }

    .content {
      padding: 0;
    }
  }
</style>

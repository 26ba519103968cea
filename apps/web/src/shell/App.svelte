<script lang="ts">
  import { resource, session } from '../lib/index.ts';
  import { Loaded } from '../ui/index.ts';
  import Shell from './Shell.svelte';
  import SignIn from './SignIn.svelte';
  import Toasts from './Toasts.svelte';

  const resumed = resource(() => session.resume().then(() => true));
</script>

{#if session.user}
  <Shell />
{:else}
  <main><Loaded resource={resumed}><SignIn /></Loaded></main>
{/if}
<Toasts />

<style>
  main {
    display: grid;
    grid-template-columns: min(380px, 100%);
    place-content: center;
    min-height: 92dvh;
    padding: 16px;
  }
</style>

<script lang="ts">
  import { session } from '../lib/index.ts';
  import { Card, Form, Notice, TextField } from '../ui/index.ts';
  import Brand from './Brand.svelte';
  import SingleSignOn from './SingleSignOn.svelte';

  let username = $state('');
  let password = $state('');
</script>

<svelte:head><title>Sign in · Prodrome</title></svelte:head>

<div class="stack">
  <Brand size={32} />
  <Card>
    <h1>Sign in</h1>
    {#if session.expired}<Notice>Your session has ended. Sign in to go on where you were.</Notice>{/if}
    <Form submitLabel="Sign in" onsubmit={() => session.signIn(username, password)}>
      <TextField
        label="User name"
        autocomplete="username"
        autocapitalize="none"
        required
        bind:value={username}
      />
      <TextField
        label="Password"
        type="password"
        autocomplete="current-password"
        required
        bind:value={password}
      />
    </Form>
    <SingleSignOn />
  </Card>
  <small class="muted">First time here? Prodrome said how to sign in where it was started.</small>
</div>

<script lang="ts">
  import { api, session, toast, unwrap } from '../../lib/index.ts';
  import { Card, Form, Page, TextField } from '../../ui/index.ts';
  import Tokens from './Tokens.svelte';

  let currentPassword = $state('');
  let newPassword = $state('');
  let repeated = $state('');

  const differs = $derived(repeated !== '' && repeated !== newPassword);

  async function change(): Promise<void> {
    await unwrap(api.POST('/api/v1/session/password', { body: { currentPassword, newPassword } }));
    currentPassword = newPassword = repeated = '';
    toast('Your password is changed, and your other sessions have ended.');
  }
</script>

<Page title="Your account" description="Signed in as {session.user?.name}.">
  <Tokens />
  <Card title="Password">
    <Form onsubmit={change} submitLabel="Change password" disabled={differs}>
      <div class="fields">
        <TextField
          label="Current password"
          type="password"
          autocomplete="current-password"
          required
          bind:value={currentPassword}
        />
        <TextField
          label="New password"
          hint="At least 10 characters."
          type="password"
          autocomplete="new-password"
          minlength={10}
          required
          bind:value={newPassword}
        />
        <TextField
          label="New password again"
          error={differs ? 'The two differ.' : undefined}
          type="password"
          autocomplete="new-password"
          required
          bind:value={repeated}
        />
      </div>
    </Form>
  </Card>
</Page>

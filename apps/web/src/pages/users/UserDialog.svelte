<script lang="ts">
  import { untrack } from 'svelte';
  import { api, unwrap, type Schemas } from '../../lib/index.ts';
  import { Checkbox, Dialog, TextField } from '../../ui/index.ts';
  import { leastGrant } from './grants.ts';
  import GrantsField from './GrantsField.svelte';

  let { user, onsaved, onclose }: { user?: Schemas['User']; onsaved: () => unknown; onclose: () => void } =
    $props();

  const form = $state(
    untrack(() => ({
      username: '',
      displayName: user?.displayName ?? '',
      password: '',
      grants: user?.grants.map((grant) => ({ ...grant })) ?? [leastGrant()],
      disabled: user?.disabled ?? false,
      reason: '',
    })),
  );

  async function save(): Promise<void> {
    const { username, displayName, grants, disabled, reason } = form;
    const password = form.password || undefined;
    if (user) {
      // Only what changed: the administrator of one unit may change roles there, but not the account itself.
      const changed = {
        ...(displayName !== user.displayName && { displayName }),
        ...(disabled !== user.disabled && { disabled }),
      };
      await unwrap(
        api.PATCH('/api/v1/users/{id}', {
          params: { path: { id: user.id } },
          body: { ...changed, password, grants, reason },
        }),
      );
    } else {
      await unwrap(api.POST('/api/v1/users', { body: { username, displayName, password, grants } }));
    }
    await onsaved();
  }
</script>

<Dialog
  title={user ? `Change ${user.username}` : 'Add a user'}
  submitLabel={user ? 'Save' : 'Add'}
  wide
  onsubmit={save}
  {onclose}
>
  <div class="fields">
    {#if !user}<TextField
        label="User name"
        hint="It cannot be changed later."
        required
        autocomplete="off"
        bind:value={form.username}
      />{/if}
    <TextField label="Full name" bind:value={form.displayName} />
    <TextField
      label={user ? 'New password' : 'Password'}
      hint="At least 10 characters. {user
        ? 'Empty keeps the present one.'
        : 'Empty makes an account for tokens only.'}"
      type="password"
      minlength={10}
      autocomplete="new-password"
      bind:value={form.password}
    />
  </div>
  <GrantsField bind:value={form.grants} />
  {#if user}
    <Checkbox
      label="Disabled"
      hint="Ends their sessions and stops their tokens. Their name stays on record."
      bind:checked={form.disabled}
    />
    <TextField label="Reason" bind:value={form.reason} />
  {/if}
</Dialog>

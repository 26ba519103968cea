<script lang="ts">
  import { SelectField, TextField } from '../../ui/index.ts';
  import type { Connector, Options } from './connectors.ts';

  interface Props {
    kind: Connector['kind'];
    hasPassword?: boolean;
    authentication: Options['authentication'];
    username: string;
    password: string;
  }

  let {
    kind,
    hasPassword,
    authentication = $bindable(),
    username = $bindable(),
    password = $bindable(),
  }: Props = $props();

  const METHODS = [
    { value: 'basic', label: 'Basic: a Windows account' },
    { value: 'kerberos', label: 'Kerberos' },
    { value: 'bearer', label: 'Bearer: a client of the identity provider' },
  ] as const;
  const WORDS = {
    basic: { user: 'User name', hint: 'Empty connects anonymously.', secret: 'Password' },
    kerberos: {
      user: 'Principal',
      hint: 'Empty is the account that runs Prodrome.',
      secret: 'Password (on Windows only)',
    },
    bearer: { user: 'Client id', hint: 'Empty sends the secret as a token.', secret: 'Client secret' },
  };
  const words = $derived(WORDS[kind === 'pi-web-api' ? authentication : 'basic']);
</script>

{#if kind === 'pi-web-api'}<SelectField
    label="Sign in with"
    options={METHODS}
    bind:value={authentication}
  />{/if}
<div class="fields">
  <TextField
    label={words.user}
    autocomplete="off"
    required={kind === 'sql'}
    hint={kind === 'sql' ? 'An account that may only read.' : words.hint}
    bind:value={username}
  />
  <TextField
    label={words.secret}
    type="password"
    autocomplete="new-password"
    hint={hasPassword ? 'Empty keeps the stored one.' : 'Stored encrypted, and never shown.'}
    bind:value={password}
  />
</div>

<!-- A user's tokens; by default, one's own. -->
<script lang="ts">
  import KeyRound from '@lucide/svelte/icons/key-round';
  import { api, clock, paged, toMs, unwrap } from '../../lib/index.ts';
  import {
    Badge,
    Button,
    Card,
    Dialog,
    Empty,
    Notice,
    NumberField,
    Table,
    TextField,
    Time,
  } from '../../ui/index.ts';
  import { describeGrant, leastGrant, type Grant } from './grants.ts';
  import GrantsField from './GrantsField.svelte';

  let { userId }: { userId?: string } = $props();

  const tokens = paged((cursor, signal) =>
    unwrap(api.GET('/api/v1/tokens', { params: { query: { userId, cursor } }, signal })),
  );
  let form = $state<{ name: string; expiresInDays: number; scope: Grant[] }>();
  let secret = $state<string>();

  async function create(fields: NonNullable<typeof form>): Promise<void> {
    ({ secret } = await unwrap(api.POST('/api/v1/tokens', { body: { ...fields, userId } })));
    await tokens.reload();
  }

  const revoke = (id: string): Promise<void> =>
    unwrap(api.DELETE('/api/v1/tokens/{id}', { params: { path: { id } } })).then(tokens.reload);
</script>

{#if secret}
  <Notice tone="info" title="Copy the token now: it is not shown again" urgent>
    <code class="prose">{secret}</code>
    {#snippet actions()}<Button small onclick={() => (secret = undefined)}>Done</Button>{/snippet}
  </Notice>
{/if}
<Card title="Tokens" description="For other systems. Send one as “Authorization: Bearer”." flush>
  {#snippet actions()}<Button
      small
      onclick={() => (form = { name: '', expiresInDays: 90, scope: [leastGrant()] })}
    >
      Make a token
    </Button>{/snippet}
  <Table
    label="Tokens"
    columns={['Token', 'Scope', 'Expires', 'Last used', { label: 'Actions', hidden: true }]}
    items={tokens}
  >
    {#snippet row({ id, name, scope, expiresAt, revokedAt, lastUsedAt })}
      <th scope="row">{name}</th>
      <td>
        {#each scope?.map(describeGrant) ?? ['All that its user may'] as line, index (index)}<div>
            {line}
          </div>{/each}
      </td>
      <td><Time value={expiresAt} /></td>
      <td>
        {#if lastUsedAt}<Time value={lastUsedAt} ago />{:else}<span class="muted">Never</span>{/if}
      </td>
      <td class="number">
        {#if revokedAt || toMs(expiresAt) < clock.now}
          <Badge outline="solid">{revokedAt ? 'Revoked' : 'Expired'}</Badge>
        {:else}
          <Button small aria-label="Revoke {name}" onclick={() => revoke(id)}>Revoke</Button>
        {/if}
      </td>
    {/snippet}
    {#snippet empty()}<Empty title="No tokens" icon={KeyRound} />{/snippet}
  </Table>
</Card>

{#if form}
  {@const fields = form}
  <Dialog
    title="Make a token"
    submitLabel="Make token"
    wide
    disabled={form.scope.length === 0}
    onsubmit={() => create(fields)}
    onclose={() => (form = undefined)}
  >
    <div class="fields">
      <TextField label="Name" hint="What will use it." required bind:value={form.name} />
      <NumberField
        label="Days until it expires"
        min={1}
        max={3650}
        required
        bind:value={form.expiresInDays}
      />
    </div>
    <p>
      It can do what these roles allow, and never more than its user. Sending samples takes the engineer role.
    </p>
    <GrantsField bind:value={form.scope} />
  </Dialog>
{/if}

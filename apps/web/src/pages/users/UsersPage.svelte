<script lang="ts">
  import { api, href, paged, router, unwrap, type Schemas } from '../../lib/index.ts';
  import { Badge, Button, Card, Dialog, Empty, Page, SearchBox, Table } from '../../ui/index.ts';
  import ApprovalRules from './ApprovalRules.svelte';
  import { describeGrant, ROLES } from './grants.ts';
  import Tokens from './Tokens.svelte';
  import UserDialog from './UserDialog.svelte';
  import { ChoiceFilter } from '../../parts/index.ts';

  const users = paged((cursor, signal) =>
    unwrap(api.GET('/api/v1/users', { params: { query: { search: router.get('q'), cursor } }, signal })),
  );
  const onlyRole = $derived(router.get('role'));
  let editing = $state<{ user?: Schemas['User'] }>();
  let tokensOf = $state<Schemas['User']>();
</script>

<Page
  title="Users"
  description="A role holds on a part of the plant and all below it. Nobody sees anything outside their parts."
>
  {#snippet actions()}
    <Button variant="primary" onclick={() => (editing = {})}>Add a user</Button>
  {/snippet}
  <div class="row">
    <SearchBox label="Search users" /><ChoiceFilter
      label="Filter by role"
      param="role"
      any="Any role"
      values={ROLES.map(({ value }) => value)}
    />
  </div>
  <Card flush>
    <Table
      label="Users"
      columns={[
        { label: 'User', sort: ({ username }) => username },
        { label: 'Roles', sort: ({ grants }) => grants.map(describeGrant).join() },
        { label: 'Actions', hidden: true },
      ]}
      where={onlyRole ? ({ grants }) => grants.some(({ role }) => role === onlyRole) : undefined}
      items={users}
    >
      {#snippet row(user)}
        <th scope="row">
          {user.username}
          {#if user.disabled}<Badge outline="solid">Disabled</Badge>{:else if !user.hasPassword}<Badge
              outline="dashed"
            >
              No password
            </Badge>{/if}
          <small class="muted below">{user.displayName}</small>
        </th>
        <td>
          {#each user.grants as grant, index (index)}<div>{describeGrant(grant)}</div>{:else}<span
              class="muted"
            >
              None
            </span>{/each}
        </td>
        <td class="number">
          <Button small variant="quiet" href={href('/audit', { actor: user.username })}>Activity</Button>
          <Button small aria-label="Tokens of {user.username}" onclick={() => (tokensOf = user)}>
            Tokens
          </Button>
          <Button small aria-label="Change {user.username}" onclick={() => (editing = { user })}>
            Change
          </Button>
        </td>
      {/snippet}
      {#snippet empty()}<Empty title="No user matches" />{/snippet}
    </Table>
  </Card>
  <ApprovalRules />
</Page>

{#if editing}<UserDialog
    user={editing.user}
    onsaved={users.reload}
    onclose={() => (editing = undefined)}
  />{/if}
{#if tokensOf}
  <Dialog title="Tokens of {tokensOf.username}" wide onclose={() => (tokensOf = undefined)}>
    <Tokens userId={tokensOf.id} />
  </Dialog>
{/if}
